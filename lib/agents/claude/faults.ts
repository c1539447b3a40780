import { isObject, type JsonObject } from "../../text/json.ts";
import { handlersOf } from "./settings.ts";

const KINDS: Readonly<Record<string, string>> = {
  disableAllHooks: "boolean",
  includeCoAuthoredBy: "boolean",
  enableAllProjectMcpServers: "boolean",
  cleanupPeriodDays: "number",
  model: "string",
  apiKeyHelper: "string",
  outputStyle: "string",
  env: "object",
  permissions: "object",
  sandbox: "object",
  statusLine: "object",
  enabledPlugins: "object",
};

const MODES = ["default", "manual", "acceptEdits", "plan", "auto", "dontAsk", "bypassPermissions"];

const NEEDS: Readonly<Record<string, string>> = {
  command: "command",
  http: "url",
  prompt: "prompt",
  agent: "prompt",
  mcp_tool: "tool",
};

/** Faults for which the client drops the whole file without a word. Its own `doctor` knows more. */
export function fatalFaults(settings: JsonObject): string[] {
  const faults = Object.entries(KINDS)
    .filter(([key, kind]) => key in settings && (Array.isArray(settings[key]) || kind !== typeof settings[key]))
    .map(([key, kind]) => `"${key}" must be ${kind === "object" ? "an" : "a"} ${kind}`);
  for (const tier of ["allow", "ask", "deny"]) {
    const rules = isObject(settings.permissions) ? settings.permissions[tier] : undefined;
    if (rules !== undefined && !Array.isArray(rules)) faults.push(`"permissions.${tier}" must be a list`);
  }
  const mode = isObject(settings.permissions) ? settings.permissions.defaultMode : undefined;
  if (mode !== undefined && !MODES.includes(String(mode))) {
    faults.push(`"permissions.defaultMode" must be one of ${MODES.join(", ")}`);
  }
  const groups = isObject(settings.hooks) ? settings.hooks.PreToolUse ?? [] : [];
  const isGroup = (group: unknown): boolean =>
    isObject(group) && Array.isArray(group.hooks) && group.hooks.every(isObject) &&
    typeof (group.matcher ?? "") === "string";
  if (!Array.isArray(groups) || !groups.every(isGroup)) {
    faults.push('each "hooks.PreToolUse" entry must be an object with a "hooks" list of objects');
  }
  for (const handler of handlersOf(settings, "PreToolUse")) {
    const { type, timeout = 1 } = handler;
    if (typeof handler[NEEDS[String(type)]] !== "string") {
      faults.push(`a PreToolUse hook of type ${JSON.stringify(type)} is incomplete or unknown`);
    }
    if (typeof timeout !== "number" || timeout <= 0) {
      faults.push(`a PreToolUse hook's "timeout" must be a number of seconds, not ${JSON.stringify(timeout)}`);
    }
  }
  return faults;
}
