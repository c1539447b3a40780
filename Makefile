DENO_VERSION := 2.9.6
CLIENT_VERSION := 2.1.353
FORM ?= auto

OS := $(shell uname -s | tr A-Z a-z)
ARCH := $(shell uname -m | sed -e s/x86_64/x64/ -e s/aarch64/arm64/)
DENO_PACKAGE := $(OS)-$(ARCH)$(if $(filter linux,$(OS)),-glibc)
CLIENT := .tools/claude-$(CLIENT_VERSION)

ifeq ($(shell deno --version 2>/dev/null | sed -n '1s/^deno \([^ ]*\).*/\1/p'),$(DENO_VERSION))
DENO := deno
else
DENO_FOLDER := .tools/deno-$(DENO_VERSION)-$(DENO_PACKAGE)
DENO := $(DENO_FOLDER)/deno
endif

export DENO_DIR := $(CURDIR)/.tools/cache
export DENO_NO_UPDATE_CHECK := 1
export BELAY_TEST_CLIENT := $(CURDIR)/$(CLIENT)/claude
V8 := --v8-flags=--enable-experimental-regexp-engine
TOOL := $(DENO) run -q $(V8) --allow-read --allow-write --allow-env --allow-run

.PHONY: build install test test-quick test-agents bench self-test package release publish check docs deno client policies clean

build: policies
	@$(TOOL) tools/build.ts --form $(FORM) $(HOOKS)

# The shell reads PROJECT from the environment, so any path stays one word.
install: export BELAY_PROJECT := $(value PROJECT)
install:
	@test -n "$$BELAY_PROJECT" || { echo "Usage: make install PROJECT=<dir> [PROFILE=quality,ops]" >&2; exit 2; }
	@$(MAKE) --no-print-directory policies
	@$(TOOL) tools/build.ts --form $(FORM) --for-use $(HOOKS)
	@dist/belay init --project "$$BELAY_PROJECT" $(if $(PROFILE),--profile "$(PROFILE)")

test: build client .tools/toolchain/node_modules
	@tools/npm-fetch.sh actionlint 2.0.6 .tools/actionlint
	@tools/npm-fetch.sh pnpm 10.34.10 .tools/pnpm
	@$(DENO) test -q $(V8) --no-check --parallel --allow-all $(or $(TESTS),test)

# The test files that use no executable, fetched tool or server. CI runs them before it builds, which checks the pattern.
NEEDS_MORE := DIST|IS_SHARED|\.(belay|install|wired)\(|testNeeding|\.tools|(runners|toolchain|postgres|fleet|gits|shells|clone|site|pinned|drive)\.ts
test-quick: policies
	@$(DENO) test -q $(V8) --no-check --parallel --allow-all $$(grep -rLE '$(NEEDS_MORE)' test --include='*.test.ts')

# Every scenario in all five real clients, and the tests of their screens, with no network but loopback. Linux only.
# AGENTS=codex picks one.
test-agents: build client .tools/agents/node_modules
	@$(DENO) cache -q test/agents/clients/*.ts test/client/*.test.ts
	@test/agents/offline.sh $(DENO) test -q $(V8) --no-check --parallel --allow-all \
		$(patsubst %,test/agents/clients/%.ts,$(or $(AGENTS),*))
	@$(if $(filter claude,$(or $(AGENTS),claude)),test/agents/offline.sh $(DENO) test -q $(V8) --no-check --parallel \
		--allow-all --filter "On screen:" test/client,:)

# Real programs that the tests run: a formatter, linter, compiler and coverage tool, or the other agents' clients.
.tools/%/node_modules: test/fixtures/%/package-lock.json
	@mkdir -p $(@D) && cp $(<D)/package*.json $(@D)
	@cd $(@D) && npm ci --silent --ignore-scripts && touch node_modules

bench: build client .tools/toolchain/node_modules
	@tools/npm-fetch.sh cc-safety-net 2.4.5 .tools/cc-safety-net
	@$(TOOL) --allow-net=127.0.0.1 --allow-sys tools/bench.ts $(PARTS)
	@$(if $(filter client,$(or $(PARTS),client)),$(TOOL) --allow-net=127.0.0.1 test/client/overhead.ts,:)

self-test: export BELAY_FOLDER := $(value FOLDER)
self-test: policies
	@$(TOOL) tools/self-test.ts "$$BELAY_FOLDER"

package: policies
	@$(TOOL) tools/package.ts $(HOOKS)

release: policies
	@$(TOOL) tools/release.ts --form $(FORM) --hooks "$(HOOKS)" $(TARGETS)

# Publishes the archives in dist/release, which the workflow gathers from four machines.
publish: policies
	@grep -qF "\"version\": \"$${TAG#v}\"" deno.json || { echo "The tag \"$$TAG\" is not deno.json's version." >&2; exit 2; }
	@$(TOOL) tools/release.ts --checksums-only
	gh release create "$$TAG" --verify-tag --generate-notes dist/release/*

check: policies
	$(DENO) fmt -q --check
	$(DENO) lint -q
	$(DENO) check -q cli hooks lib tools
	shellcheck .ci/run install.sh $$(find cli lib test tools -name '*.sh' -o -name '*.bash' | grep -v ^test/fixtures/)
	@$(TOOL) tools/reference.ts --check

docs: policies
	@$(TOOL) tools/reference.ts

policies: deno
	@# The code that checks the descriptions imports their JSON, so a first build starts from none.
	@test -f policies/built/programs.json || { mkdir -p policies/built && echo {} >policies/built/programs.json; }
	@$(TOOL) tools/compile-programs.ts
	@$(TOOL) tools/compile-policies.ts
	@$(TOOL) tools/list-hooks.ts

deno:
	@$(if $(DENO_FOLDER),tools/npm-fetch.sh @deno/$(DENO_PACKAGE) $(DENO_VERSION) $(DENO_FOLDER),:)

client:
	@tools/npm-fetch.sh @anthropic-ai/claude-code-$(OS)-$(ARCH) $(CLIENT_VERSION) $(CLIENT)

clean:
	rm -rf dist policies/built hooks/built
