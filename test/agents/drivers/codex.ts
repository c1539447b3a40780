import { createInterface } from "node:readline";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "@std/path";
import { RESPONSES } from "../models/responses.ts";
import { envFor, INSTALLED, KEY, runClient } from "./run.ts";

// Given as flags, so that the user's config.toml is only what `belay init` and the client made of it.
const offline = (url) =>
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

const CODEX = join(INSTALLED, "node_modules/.bin/codex");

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

/** The hooks that Codex finds for a session in the project, as its review lists them. */
export async function hooksListedByCodex(project) {
  const options = { cwd: project.dir, env: envFor(project), stdio: ["pipe", "pipe", "ignore"], timeout: 240_000 };
  const server = spawn(CODEX, ["app-server", ...offline("http://127.0.0.1:1")], options);
  const ended = once(server, "close");
  const send = (id, method, params) => server.stdin.write(`${JSON.stringify({ id, method, params })}\n`);
  send(1, "initialize", { clientInfo: { name: "test", version: "1" } });
  try {
    for await (const line of createInterface({ input: server.stdout })) {
      const { id, result } = JSON.parse(line);
      if (id === 1) send(2, "hooks/list", { cwds: [project.dir] });
      if (id === 2) return result.data[0].hooks;
    }
  } finally {
    server.stdin.end();
    await ended;
  }
}
