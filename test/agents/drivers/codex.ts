import { join } from "@std/path";
import { RESPONSES } from "../models/responses.ts";
import { INSTALLED, KEY, runClient } from "./run.ts";

// Given as flags, so that the user's config.toml is only what `belay init` and the client made of it.
export const offline = (url) =>
  [
    'model_provider="mock"',
    "check_for_update_on_startup=false",
    'cli_auth_credentials_store="file"',
    'web_search="disabled"',
    "analytics.enabled=false",
    "feedback.enabled=false",
    'otel.metrics_exporter="none"',
    "features.apps=false",
    "features.plugins=false",
    `model_providers.mock={name="mock",base_url="${url}/v1",env_key="MOCK_API_KEY",wire_api="responses",request_max_retries=0,stream_max_retries=0}`,
  ].flatMap((setting) => ["-c", setting]);

export const CODEX = join(INSTALLED, "node_modules/.bin/codex");

/** Runs `codex exec`. Its own sandbox is off, so that whatever is stopped was stopped by Belay. */
export function driveCodex(project, turns, options = {}) {
  const { prompt = "go", model = "gpt-5.5", trust = ["--trust", "--dangerously-bypass-hook-trust"], args = [] } =
    options;
  Deno.mkdirSync(join(project.home, ".codex"), { recursive: true });
  return runClient(project, RESPONSES, turns, options, (url) => ({
    argv: [CODEX, "exec", "--model", model, "--sandbox", "danger-full-access", ...offline(url), ...trust, ...args, "-"],
    env: { MOCK_API_KEY: KEY },
    stdin: prompt,
  }));
}
