import { join } from "@std/path";
import { openScreen } from "../../support/screen.ts";
import { RESPONSES } from "../models/responses.ts";
import { startModel } from "../models/script.ts";
import { envFor, INSTALLED, KEY, runClient } from "./run.ts";

const COPILOT = join(INSTALLED, "node_modules/.bin/copilot");
const MODEL = "claude-sonnet-4.6";
const QUIET = ["--no-auto-update", "--disable-client-telemetry"];

function variablesFor(url, model) {
  return {
    // It unpacks 235 MB there.
    XDG_CACHE_HOME: join(INSTALLED, "cache"),
    COPILOT_OFFLINE: "true",
    COPILOT_MODEL: model,
    COPILOT_PROVIDER_BASE_URL: `${url}/v1`,
    COPILOT_PROVIDER_WIRE_API: "responses",
    COPILOT_PROVIDER_API_KEY: KEY,
  };
}

/** Runs Copilot CLI. Claude models are given `create` and `edit`, and GPT models `apply_patch`. */
export function driveCopilot(project, turns, options = {}) {
  const { prompt = "go", model = MODEL, trust = ["--trust-folder"], args = [] } = options;
  return runClient(project, RESPONSES, turns, options, (url) => ({
    argv: [COPILOT, "--prompt", prompt, "--allow-all-tools", "--allow-all-paths", ...QUIET, ...trust, ...args],
    env: variablesFor(url, model),
  }));
}

/** Opens Copilot's terminal screen on a first prompt. */
export async function openCopilot(project, turns) {
  const model = startModel(RESPONSES, turns);
  const argv = [COPILOT, "--interactive", "go", "--allow-all-tools", "--allow-all-paths", ...QUIET];
  project.write("../home/.copilot/config.json", { trustedFolders: [project.dir] });
  const screen = await openScreen(project, argv, { ...envFor(project), ...variablesFor(model.url, MODEL) });
  const close = () => screen[Symbol.asyncDispose]().finally(model.close);
  return { ...screen, [Symbol.asyncDispose]: close };
}
