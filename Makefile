.DEFAULT_GOAL := help
.PHONY: help run test soak bench image dist restart stop clean format tools java
.NOTPARALLEL:

help: ## List these commands
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-8s %s\n", $$1, $$2 }' Makefile

run: tools ## Start the local stack with the examples, and leave it running
	@hack/stack.sh run

test: tools ## Run every check, on a stack of its own
	@echo "==> Running every check (several minutes; the stack's logs are in target/stack/logs)"
	@mvn -B -ntp verify

soak: tools ## Play the seeded fault test (a minute a seed); SEEDS=7 or SEEDS=1-20 picks the seeds
	@hack/soak.sh "$(or $(SEEDS),1-20)"

bench: tools ## Measure speed and memory (half an hour); ONLY=gateway picks one benchmark
	@hack/bench.sh $(ONLY)

image: java ## Build the image; IMAGE=name:tag names it, PUSH=true pushes it for amd64 and arm64
	@mvn -B -ntp -Pimage -Dquick -Dmaven.test.skip package \
	  $(if $(IMAGE),"-Dimage.name=$(IMAGE)") $(if $(BASE_IMAGE),"-Dimage.base=$(BASE_IMAGE)") \
	  $(if $(PLATFORMS),"-Dimage.platforms=$(PLATFORMS)") $(if $(PUSH),"-Dquarkus.container-image.push=$(PUSH)")

dist: java ## Pack the chart and the tenure command into dist/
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

tools:
	@hack/prerequisites.sh
	@hack/langflow.sh >/dev/null
	@hack/control-plane.sh >/dev/null
