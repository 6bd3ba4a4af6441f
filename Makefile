.DEFAULT_GOAL := help
.PHONY: help run check test test-console e2e screenshots soak bench image dist restart stop clean format
.PHONY: tools java node console chromium fresh
.NOTPARALLEL:

help: ## List these commands
	@awk -F ':.*## ' '/^[-a-z0-9]+:.*## / { printf "  make %-12s %s\n", $$1, $$2 }' Makefile
	@echo "KUBERNETES_VERSION=1.32 picks the Kubernetes of run, test, e2e, soak and bench: 1.32 to 1.34, or 1.37."

run: ## Start the local stack with the examples, and leave it running
	@hack/stack.sh run

check: java fresh ## Check the format, lint, and run the unit tests; needs only Java and Maven
	@mvn -B -ntp -P-coverage test

test: node tools fresh ## Run those checks, the integration tests on a stack of their own, and the checks of web/
	@hack/web.sh lint
	@hack/web.sh build
	@echo "==> Running the checks and tests (about fifteen minutes; the stack's logs are in target/stack/logs)"
	@mvn -B -ntp verify
	@hack/web.sh check

test-console: console chromium tools ## Test the console in Chromium, and the packed SDK, on a stack of their own
	@echo "==> Running the console's tests (their output is in target/stack/logs/browser.log)"
	@mvn -B -ntp -Dquick -Pe2e -Dit.test=ConsoleIT verify

e2e: console chromium tools ## Run the slow integration tests that make test leaves out, those of test-console too
	@echo "==> Running the end-to-end tests (about half an hour; the stack's logs are in target/stack/logs)"
	@mvn -B -ntp -Dquick -Pe2e,-coverage verify

screenshots: ## Remake the pictures of the console, from the running local stack
	@hack/web.sh screenshots

soak: tools ## Play the seeded fault test (a minute a seed); SEEDS=7 or SEEDS=1-20 picks the seeds
	@hack/soak.sh "$(or $(SEEDS),1-20)"

bench: tools ## Measure speed and memory (half an hour); ONLY=gateway picks one benchmark
	@hack/bench.sh $(ONLY)

image: console ## Build the image; IMAGE=name:tag names it, PUSH=true pushes it for amd64 and arm64
	@mvn -B -ntp -Pimage -Dquick -Dmaven.test.skip package \
	  $(if $(IMAGE),"-Dimage.name=$(IMAGE)") $(if $(BASE_IMAGE),"-Dimage.base=$(BASE_IMAGE)") \
	  $(if $(PLATFORMS),"-Dimage.platforms=$(PLATFORMS)") $(if $(PUSH),"-Dquarkus.container-image.push=$(PUSH)")

dist: console ## Pack the chart, the tenure command, the SDK and the .proto file into dist/
	@mvn -B -ntp -q -Dquick -Dmaven.test.skip package
	@hack/dist.sh

restart: java ## Rebuild Tenure if its source changed, and restart it alone
	@hack/stack.sh restart

stop: ## End every process of the local stack, and keep its data
	@hack/stack.sh stop

clean: stop ## Also remove its data and the build's output
	@rm -rf .local target dist web/console/dist web/sdk/dist web/sdk/openapi web/sdk/src/generated

format: java ## Format the Java sources and web/
	@mvn -B -ntp -q spotless:apply
	@hack/web.sh format

java:
	@hack/prerequisites.sh java

node:
	@hack/prerequisites.sh node

console: node
	@hack/web.sh build

chromium:
	@hack/chromium.sh >/dev/null

# The linters run inside the compiler, so they would miss classes that a quick build has already compiled.
# Coverage data is appended to, so that of an earlier run has to go too.
fresh:
	@rm -rf target/maven-status target/classes target/test-classes target/jacoco*.exec

tools:
	@hack/prerequisites.sh
	@hack/tools.sh
