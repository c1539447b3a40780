import { join } from "@std/path";
import { GEMINI_API } from "../models/gemini.ts";
import { INSTALLED, KEY, runClient } from "./run.ts";

const OFFLINE = {
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
  privacy: { usageStatisticsEnabled: false },
  telemetry: { enabled: false },
  security: { auth: { selectedType: "gemini-api-key" } },
};

/** Runs Gemini CLI headless. It offers a shell there only if it may approve every tool. */
export function driveGemini(project, turns, options = {}) {
  const { prompt = "go", trust = [["GEMINI_CLI_TRUST_WORKSPACE", "true"]], args = [] } = options;
  const settings = join(project.home, ".gemini/settings.json");
  project.write(settings, { ...JSON.parse(project.read(settings) ?? "{}"), ...OFFLINE });
  return runClient(project, GEMINI_API, turns, options, (url) => ({
    argv: [join(INSTALLED, "node_modules/.bin/gemini"), `--prompt=${prompt}`, "--approval-mode", "yolo", ...args],
    env: {
      // With a named model, none has to be chosen by a request of its own.
      GEMINI_MODEL: "gemini-2.5-pro",
      ...Object.fromEntries(trust),
      GEMINI_CLI_NO_RELAUNCH: "true",
      GEMINI_API_KEY: KEY,
      GOOGLE_GEMINI_BASE_URL: url,
      GEMINI_TELEMETRY_ENABLED: "false",
    },
  }));
}
