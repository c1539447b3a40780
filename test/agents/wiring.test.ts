import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { parse } from "smol-toml";
import { featuresPart } from "../../lib/agents/codex/config.ts";
import { AGENT_NAMES } from "../../lib/install/installers.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { Project } from "../support/project.ts";

const ALL = AGENT_NAMES.join(",");
const THEIR_HOOK = '[{ "hooks": [{ "type": "command", "command": "./mine.sh" }] }]';
const THEIRS = {
  ".codex/config.toml": '# Ours.\nmodel = "gpt-5.5"\n\n[features] # on trial\napps = false\n',
  ".codex/hooks.json": `{ "hooks": { "PreToolUse": ${THEIR_HOOK} } }`,
  ".gemini/settings.json":
    `{\r\n\t// Ours.\r\n\t"ui": { "theme": "dark" },\r\n\t"hooks": { "BeforeTool": ${THEIR_HOOK} }\r\n}\r\n`,
  ".cursor/hooks.json": '{ "version": 1, "hooks": { "stop": [{ "command": "./mine.sh" }] } }\n',
  ".github/hooks/mine.json": "{}",
  ".opencode/plugins/mine.js": "",
  "../home/.codex/config.toml": 'model = "gpt-5.5"',
  "../home/.gemini/settings.json": '\uFEFF/* Mine. */ { "hooks": {} }',
};

/** Every file of the other clients', with its bytes. */
function filesOf(project) {
  const paths = walkTree(project.host.files, project.root, 10_000, (name) => /^\.(git|claude|local)$/.test(name));
  return Object.fromEntries(
    paths.filter((path) => Deno.lstatSync(path).isFile).map((path) => [path, Deno.readFileSync(path).join()]),
  );
}

async function findings(project, agent) {
  const { findings } = JSON.parse((await project.belay("doctor", "--json")).stdout);
  return findings.filter(({ check }) => check === agent).map(({ status, detail }) => `${status} ${detail}`).join("\n");
}

Deno.test("init keeps each client's settings and comments, and uninstall gives them back to the byte", async () => {
  for (const [files, scope] of [[THEIRS, []], [THEIRS, ["--user"]], [{}, []]]) {
    using project = new Project(files);
    const before = filesOf(project);
    await project.install("--agent", ALL, ...scope);
    const wired = filesOf(project);
    for (const [path, text] of Object.entries(files)) {
      for (const kept of text.match(/Ours|Mine|on trial|mine\.sh|dark|gpt-5\.5/g) ?? []) {
        assertStringIncludes(project.read(path), kept);
      }
    }
    await project.install(...scope);
    assertEquals(filesOf(project), wired);
    assertEquals((await project.belay("uninstall", ...scope)).code, 0);
    const left = Object.entries(filesOf(project)).filter(([path]) => !path.includes("/.config/belay/"));
    assertEquals(Object.fromEntries(left), before);
    assertEquals(
      [".codex", ".github", "../home/.gemini"].map((path) => project.has(path)),
      Array(3).fill(files === THEIRS),
    );
  }
});

Deno.test("init writes nothing if it cannot read a client's file, or does not know the client", async () => {
  const cases = [
    [{ ".gemini/settings.json": '{ "key": "made-up-key"' }, "gemini", /settings.json.*not valid JSON/],
    [{ ".codex/config.toml": 'key = "made-up-key' }, "codex", /config.toml.*not valid TOML, at line 1/],
    [{ ".cursor/hooks.json": '{ "hooks": [] }' }, "cursor", /"hooks" is not an object/],
    [{ ".opencode/plugins/belay.js": "// Mine." }, "opencode", /a plugin of your own/],
    [{}, "codx", /no agent "codx"/],
  ];
  for (const [files, agent, cause] of cases) {
    using project = new Project(files);
    const before = filesOf(project);
    const { code, stderr } = await project.belay("init", "--agent", `copilot,${agent}`);
    assert(code);
    assertMatch(stderr, cause);
    assertNotMatch(stderr, /made-up-key/);
    assertEquals([filesOf(project), project.has(".claude")], [before, false]);
  }
});

Deno.test("plain init names the other agents that it finds, and wires none", async () => {
  using project = new Project({ ".gemini/settings.json": "{}" });
  project.program("codex", "exit 1");
  assertMatch(
    (await project.install()).stdout,
    /Also in use here: Codex, Gemini CLI\..*belay init --agent codex,gemini\n/,
  );
  assertEquals([project.read(".gemini/settings.json"), project.has(".codex")], ["{}", false]);
  assertMatch(await findings(project, "codex"), /^warn .*not wired/);
});

Deno.test("init tells each trust step and takes none, and doctor finds it missing", async () => {
  using project = new Project();
  for (const agent of ["codex", "copilot", "gemini"]) project.program(agent, "exit 1");
  const { stdout } = await project.install("--agent", "codex,copilot,gemini", "--project-only");
  for (const agent of ["codex", "copilot", "gemini"]) {
    assertMatch(stdout, new RegExp(`Start \`${agent}\`.*trust`, "i"));
    assertMatch(await findings(project, agent), /^fail .*not trusted/);
  }
  assertEquals(Object.keys(filesOf(project)).filter((path) => path.startsWith(project.home)), []);
  project.write("../home/.copilot/config.json", { trustedFolders: [project.dir] });
  project.write("../home/.gemini/trustedFolders.json", { [project.dir]: "TRUST_FOLDER" });
  for (const agent of ["copilot", "gemini"]) assertMatch(await findings(project, agent), /^ok Belay is on/);
});

Deno.test("doctor finds each client's off switch, and wiring that was changed", async () => {
  using project = new Project({}, { COPILOT_ALLOW_ALL: "true", GEMINI_CLI_TRUST_WORKSPACE: "true" });
  await project.install("--agent", ALL);
  project.write("../home/.codex/config.toml", "[features]\nhooks = false\n");
  project.write(".github/copilot/settings.local.json", { disableAllHooks: true });
  project.write(".gemini/settings.json", {
    ...project.json(".gemini/settings.json"),
    hooksConfig: { disabled: ["belay"] },
  });
  project.env.OPENCODE_PURE = "1";
  for (const path of [".cursor/hooks.json", "../home/.cursor/hooks.json"]) {
    project.write(path, project.read(path).replaceAll('"failClosed": true', '"failClosed": false'));
  }
  const { findings } = JSON.parse((await project.belay("doctor", "--json")).stdout);
  const causes = {
    codex: "hooks off",
    copilot: "disableAllHooks",
    gemini: "hooks off",
    opencode: "PURE",
    cursor: "changed",
  };
  for (const [agent, cause] of Object.entries(causes)) {
    const { status, detail } = findings.find(({ check }) => check === agent);
    assertMatch(`${status} ${detail}`, new RegExp(`^fail Belay is off.*${cause}`));
  }
});

Deno.test("a feature goes into any TOML file, and comes out again", () => {
  const part = featuresPart("config.toml", { unified_exec_tty: false });
  const texts = [
    "",
    "a = 1",
    "a = 1\r\n[b]\r\n",
    "[ features ]\nx = true",
    "features.x = true\n[b]\n",
    "[features.x]\ny = 1\n",
    's = """\n[features]\n"""\n',
  ];
  for (const text of texts) {
    assertEquals(parse(part.add(text)).features.unified_exec_tty, false, text);
    assertEquals(part.remove(part.add(text)), text);
  }
  const added = part.add("") + "# Mine.\napps = false\n";
  assertEquals(part.remove(added), "[features]\n# Mine.\napps = false\n");
  const chosen = "[features]\nunified_exec_tty = true\n";
  assertEquals([part.add(chosen), part.remove(chosen)], [chosen, chosen]);
});
