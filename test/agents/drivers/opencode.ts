import { join } from "@std/path";
import { CHAT } from "../models/chat.ts";
import { INSTALLED, KEY, runClient } from "./run.ts";

const OPENCODE = join(
  INSTALLED,
  `node_modules/opencode-linux-${Deno.build.arch === "x86_64" ? "x64" : "arm64"}/bin/opencode`,
);

const configFor = (url, model, more) => ({
  model: `mock/${model}`,
  small_model: `mock/${model}`,
  enabled_providers: ["mock"],
  provider: {
    mock: { npm: "@ai-sdk/openai-compatible", options: { baseURL: `${url}/v1`, apiKey: KEY }, models: { [model]: {} } },
  },
  // Its own rules are off, so that whatever is stopped was stopped by Belay.
  permission: "allow",
  autoupdate: false,
  share: "disabled",
  lsp: false,
  formatter: false,
  experimental: { openTelemetry: false },
  ...more,
});

/** Runs `opencode run`. A model named `gpt-5` is given `apply_patch` in place of `edit` and `write`. */
export function driveOpenCode(project, turns, options = {}) {
  const { prompt = "go", model = "scripted", args = [], config = {} } = options;
  return runClient(project, CHAT, turns, options, (url) => ({
    argv: [OPENCODE, "run", "--title", "test", ...args],
    stdin: prompt,
    env: {
      SHELL: "/bin/bash",
      OPENCODE_CONFIG_CONTENT: JSON.stringify(configFor(url, model, config)),
      OPENCODE_DISABLE_AUTOUPDATE: "1",
      OPENCODE_DISABLE_MODELS_FETCH: "1",
      OPENCODE_DISABLE_DEFAULT_PLUGINS: "1",
      OPENCODE_DISABLE_LSP_DOWNLOAD: "1",
      // It installs its plugin types into each config folder.
      npm_config_offline: "true",
    },
  }));
}
