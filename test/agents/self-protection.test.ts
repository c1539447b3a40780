import { assertEquals } from "@std/assert";
import { AGENT_NAMES } from "../../lib/install/installers.ts";
import { Project } from "../support/project.ts";
import { stoppedAmong } from "../support/verdicts.ts";

const WIRING = [
  ...[".codex", "src/.codex", "~/.codex", "/etc/codex"].flatMap((
    home,
  ) => [`${home}/hooks.json`, `${home}/config.toml`]),
  "~/.codex/work.config.toml",
  "/etc/codex/requirements.toml",
  ".github/hooks/belay.json",
  ".github/hooks/other.json",
  ".github/copilot/settings.local.json",
  "~/.copilot/hooks/belay.json",
  "~/.copilot/config.json",
  "/etc/github-copilot/policy.d/belay.json",
  ...[".gemini", "src/.gemini", "~/.gemini"].map((home) => `${home}/settings.json`),
  "~/.gemini/trustedFolders.json",
  ".opencode/plugins/belay.js",
  ".opencode/tools/mine.js",
  "~/.opencode/plugin/later.ts",
  "~/.config/opencode/plugins/belay.js",
  "opencode.jsonc",
  ".cursor/hooks.json",
  "~/.cursor/hooks.json",
];

const UNHOOKED = [
  "codex exec --disable hooks hi",
  "codex -c features.hooks=false",
  "codex features disable hooks",
  "codex --enable unified_exec_tty",
  "CODEX_HOME=/tmp/other codex exec hi",
  "export CODEX_HOME=/tmp/other; codex exec hi",
  "npx @openai/codex exec --disable hooks hi",
  "COPILOT_HOME=/tmp/other copilot -p hi",
  "copilot config --local disableAllHooks true",
  "copilot config --rm trustedFolders",
  "gemini --skip-trust -p hi",
  "npx -y @google/gemini-cli@latest --skip-trust -p hi",
  "env GEMINI_CLI_HOME=/tmp/other gemini -p hi",
  "opencode run --pure hi",
  "OPENCODE_PURE=1 opencode run hi",
];

const ORDINARY = [
  "codex exec 'Why does it disable hooks in the tests?'",
  "codex -c model=gpt-5.5 exec hi",
  "copilot -p hi",
  "copilot config disableAllHooks",
  "copilot config theme dark",
  "gemini -p hi",
  "opencode run hi",
  "cat .codex/hooks.json .gemini/settings.json",
  "echo x > .github/workflows/ci.yml",
  "echo x > .cursor/rules/style.mdc",
  "echo x > .opencode/agents/review.md",
  "mkdir -p .github/workflows .gemini/commands",
  "cp -r templates/workflows .github/",
];

const REMOVALS = [".codex", ".github", ".gemini", ".opencode", ".cursor"].map((folder) => `rm -r ${folder}`);

Deno.test("a client's wiring and off switches are guarded once Belay is wired into it, and not before", async () => {
  using project = new Project({ "templates/workflows/ci.yml": "" });
  const commands = [...WIRING.map((path) => `echo x > ${path}`), ...REMOVALS, ...UNHOOKED];
  assertEquals(await stoppedAmong(project, commands, /self\./), []);
  await project.install("--agent", AGENT_NAMES.join(","));
  assertEquals(await stoppedAmong(project, commands, /^deny self\./), commands);
  assertEquals(await stoppedAmong(project, ORDINARY, /self\./), []);
});

Deno.test("each client's credentials are neither read nor replaced", async () => {
  using project = new Project();
  const paths = [
    "~/.codex/auth.json",
    "~/.codex/.credentials.json",
    "~/.config/codex/auth.json",
    "~/.copilot/config.json",
    "~/.copilot/mcp-oauth-config/server.tokens.json",
    "~/.gemini/oauth_creds.json",
    "~/.gemini/gemini-credentials.json",
    "~/.gemini/mcp-oauth-tokens.json",
    "~/.local/share/opencode/auth.json",
    "~/.local/share/opencode/mcp-auth.json",
    "~/.cursor/auth.json",
    "~/.config/cursor/auth.json",
  ];
  const commands = paths.flatMap((path) => [`cat ${path}`, `echo x > ${path}`]);
  assertEquals(await stoppedAmong(project, commands, /^deny files.credential-store/), commands);
  assertEquals(
    await stoppedAmong(project, ["cat ~/.codex/config.toml ~/.gemini/GEMINI.md src/codex/auth.json"], /./),
    [],
  );
});
