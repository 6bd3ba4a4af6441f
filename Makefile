.DEFAULT_GOAL := help
.PHONY: help run check test e2e soak bench image dist restart stop clean format tools java fresh
.NOTPARALLEL:

help: ## List these commands
	@awk -F ':.*## ' '/^[a-z0-9]+:.*## / { printf "  make %-8s %s\n", $$1, $$2 }' Makefile
	@echo "KUBERNETES_VERSION=1.32 picks the Kubernetes of run, test, e2e, soak and bench: 1.32 to 1.34, or 1.37."

run: ## Start the local stack with the examples, and leave it running
	@hack/stack.sh run

check: java fresh ## Check the format, lint, and run the unit tests; needs only Java and Maven
	@mvn -B -ntp -P-coverage test

test: tools fresh ## Run those checks, the integration tests on a stack of their own, and the coverage check
	@echo "==> Running the checks and tests (about fifteen minutes; the stack's logs are in target/stack/logs)"
	@mvn -B -ntp verify

e2e: tools ## Run the slow integration tests that make test leaves out
	@echo "==> Running the end-to-end tests (about fifteen minutes; the stack's logs are in target/stack/logs)"
	@mvn -B -ntp -Dquick -Pe2e,-coverage verify

soak: tools ## Play the seeded fault test (a minute a seed); SEEDS=7 or SEEDS=1-20 picks the seeds
	@hack/soak.sh "$(or $(SEEDS),1-20)"

bench: tools ## Measure speed and memory (half an hour); ONLY=gateway picks one benchmark
	@hack/bench.sh $(ONLY)

image: java ## Build the image; IMAGE=name:tag names it, PUSH=true pushes it for amd64 and arm64
	@mvn -B -ntp -Pimage -Dquick -Dmaven.test.skip package \
	  $(if $(IMAGE),"-Dimage.name=$(IMAGE)") $(if $(BASE_IMAGE),"-Dimage.base=$(BASE_IMAGE)") \
	  $(if $(PLATFORMS),"-Dimage.platforms=$(PLATFORMS)") $(if $(PUSH),"-Dquarkus.container-image.push=$(PUSH)")

dist: java ## Pack the chart, the tenure command and the .proto file into dist/
	@mvn -B -ntp -q -Dquick -Dmaven.test.skip package
	@hack/dist.sh

restart: java ## Rebuild Tenure if its source changed, and restart it alone
	@hack/stack.sh restart

stop: ## End every process of the local stack, and keep its data
	@hack/stack.sh stop

clean: stop ## Also remove its data and the build's output
	@rm -rf .local target dist

format: java ## Format the Java sources
	@mvn -B -ntp -q spotless:apply

java:
	@hack/prerequisites.sh java

# The linters run inside the compiler, so they would miss classes that a quick build has already compiled.
# Coverage data is appended to, so that of an earlier run has to go too.
fresh:
	@rm -rf target/maven-status target/classes target/test-classes target/jacoco*.exec

tools:
	@hack/prerequisites.sh
	@hack/tools.sh
