import { join } from "@std/path";
import { RESPONSES } from "../models/responses.ts";
import { INSTALLED, KEY, runClient } from "./run.ts";

const QUIET = ["--no-auto-update", "--disable-client-telemetry"];

/** Runs Copilot CLI. Claude models are given `create` and `edit`, and GPT models `apply_patch`. */
export function driveCopilot(project, turns, options = {}) {
  const { prompt = "go", model = "claude-sonnet-4.6", trust = ["--trust-folder"], args = [] } = options;
  const copilot = join(INSTALLED, "node_modules/.bin/copilot");
  return runClient(project, RESPONSES, turns, options, (url) => ({
    argv: [copilot, "--prompt", prompt, "--allow-all-tools", "--allow-all-paths", ...QUIET, ...trust, ...args],
    env: {
      // It unpacks 235 MB there.
      XDG_CACHE_HOME: join(INSTALLED, "cache"),
      COPILOT_OFFLINE: "true",
      COPILOT_MODEL: model,
      COPILOT_PROVIDER_BASE_URL: `${url}/v1`,
      COPILOT_PROVIDER_WIRE_API: "responses",
      COPILOT_PROVIDER_API_KEY: KEY,
    },
  }));
}
