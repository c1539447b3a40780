# A headless ops agent. From the root of the repository, after `make release`:
#   docker build -f examples/docker/Dockerfile --build-context release=dist/release -t ops-agent examples/docker
#   docker run --read-only --tmpfs /tmp -v ops-state:/state -v "$PWD:/project:ro" -e ANTHROPIC_API_KEY ops-agent "Check the services"

# Belay needs glibc, so not Alpine. Node is here only to install Claude Code.
FROM node:22-bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends apprise ca-certificates git \
  && rm -rf /var/lib/apt/lists/* \
  && npm install -g @anthropic-ai/claude-code@2.1.353

# Root owns the policy, the executables and the wiring, so the agent can change none of them.
COPY policy.yaml /etc/belay/policy.yaml
RUN --mount=from=release,target=/release \
  sh /release/install.sh --prefix /tmp/belay /release \
  && /tmp/belay/bin/belay init --managed \
  && ln -s /usr/local/libexec/belay/belay /usr/local/bin/belay \
  && rm -rf /tmp/belay

RUN useradd --uid 10001 --no-create-home agent && install -d -o agent /state
VOLUME /state
ENV CLAUDEOPS_STATE_DIR=/state CLAUDE_CONFIG_DIR=/state/claude
USER agent
WORKDIR /project
ENTRYPOINT ["claude", "--allowedTools", "Bash,Read,Grep,Glob", "-p"]
