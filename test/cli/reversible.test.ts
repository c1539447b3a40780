import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { readSettings } from "../../lib/agents/claude/settings.ts";
import { wiringFor } from "../../lib/agents/claude/wiring.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { applyPlan, planSettings, unwire } from "../../lib/install/claude/settings-plan.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { editJson, parseJsonc } from "../../lib/text/json-edit.ts";
import { bash, CORE, load, Project } from "../support/project.ts";
import { seeded } from "../support/random.ts";

const SETTINGS = ".claude/settings.json";
const OWN = { hooks: [{ type: "command", command: "echo café" }] };
const VALUES = [
  {},
  { hooks: {} },
  { model: "opus", hooks: { PreToolUse: [] }, permissions: { deny: [] } },
  { permissions: { allow: ["Bash(ls)"] }, hooks: { PreToolUse: [OWN], Stop: [OWN] }, env: { NAME: "Zoë" } },
];
const utf8 = (text) => new TextEncoder().encode(text);
const FORMS = {
  compact: (value) => utf8(JSON.stringify(value)),
  "four spaces": (value) => utf8(`${JSON.stringify(value, null, 4)}\n`),
  "tabs and CRLF": (value) => utf8(JSON.stringify(value, null, "\t").replaceAll("\n", "\r\n")),
  "spaced on one line": (value) => utf8(`\n ${JSON.stringify(value, null, 1).replace(/\n */g, " ")}\n\n`),
  "open containers": (value) => utf8(JSON.stringify(value, null, 2).replace(/\{\}/g, "{\n}").replace(/\[\]/g, "[ ]")),
  "a byte order mark": (value) => utf8(`\uFEFF${JSON.stringify(value, null, 2)}`),
  "UTF-16": (value) =>
    new Uint8Array(Uint16Array.from(`\uFEFF${JSON.stringify(value, null, 2)}`, (c) => c.charCodeAt(0)).buffer),
  "Windows-1252": (value) => Uint8Array.from(JSON.stringify(value, null, 2), (char) => char.charCodeAt(0)),
  blank: () => utf8("\n"),
};

Deno.test("settings come back byte for byte, in any layout and encoding", async () => {
  using project = new Project();
  const path = project.path(SETTINGS);
  const scope = { name: "project", settings: path, executables: project.path("hooks") };
  const hooks = await load([...CORE, "task-loop"]);
  for (const [name, form] of Object.entries(FORMS)) {
    for (const before of VALUES.map(form)) {
      project.write(SETTINGS, before);
      for (const separate of [false, true]) {
        const plan = planSettings(diskFiles, scope, wiringFor(hooks, { separate }), ["governance"]);
        applyPlan(diskFiles, plan);
        assertEquals(readSettings(diskFiles, path), plan.settings, name);
        JSON.parse(new TextDecoder("utf-8", { ignoreBOM: true }).decode(Deno.readFileSync(path)));
      }
      unwire(diskFiles, scope);
      const [now, then] = [Deno.readFileSync(path), before].map((bytes) => String.fromCharCode(...bytes));
      assertEquals(now, then, name);
    }
  }
});

Deno.test("editJson() reaches any value, keeps comments, and takes an addition back exactly", () => {
  const { below, pick } = seeded(Number(Deno.env.get("BELAY_TEST_SEED") ?? 1));
  const space = () => pick(["", " ", "\n  ", "\n", " /* a, b */ ", " // c, ]\n"]);
  const list = (item) => Array.from({ length: below(3) }, (_, n) => space() + item(n) + space()).join(",");
  const text = (depth) =>
    pick([
      () => pick(["1.0", '"a,\\"]"', "null"]),
      () => `[${list(() => depth ? text(depth - 1) : "1")}]`,
      () => `{${list((n) => `"k${n}":${space()}${depth ? text(depth - 1) : "2"}`)}}`,
    ])();
  const grown = (value) => {
    if (Array.isArray(value)) return [...value, { added: [true] }];
    if (!value || typeof value !== "object") return value;
    return { ...Object.fromEntries(Object.entries(value).map(([key, item]) => [key, grown(item)])), added: { a: [1] } };
  };
  for (let round = 0; round < 500; round++) {
    const [source, other] = [`{"top":${text(3)}}`, parseJsonc(text(3))];
    assertEquals(parseJsonc(editJson(source, other)), other, source);
    assertEquals(editJson(editJson(source, grown(parseJsonc(source))), parseJsonc(source)), source);
  }
});

Deno.test("a slip in the settings is reported on its own line", () => {
  using project = new Project();
  const slips = [['{\n"a": "1,}",\n"b": 2,\n\n}', "line 3: a comma"], ['{"a": [\n1,\n]}', "line 2: a comma"]];
  for (
    const [text, where] of [...slips, ['{\n// x\n"a": 1}', "line 2: a comment"], ['\n{\n"a": 1\n"b": 2}', "line 4"]]
  ) {
    project.write(SETTINGS, text);
    assertThrows(() => readSettings(diskFiles, project.path(SETTINGS)), Error, where);
  }
});

Deno.test("uninstall leaves the home as it was, once the last repository has gone", async () => {
  const theirs = '{\r\n\t"model": "opus"\r\n}';
  using project = new Project({ [`../home/${SETTINGS}`]: theirs, "../other/a": "" }, { BELAY_RESIDENT: "" });
  const home = () => walkTree(diskFiles, project.home, 100, () => false).sort();
  const before = home();
  await project.install();
  await project.install("--project", "../other");
  assertEquals(diskFiles.list(`${project.home}/.local/bin`).map(({ name }) => name), ["belay"]);
  await project.withResident();
  const belay = `${project.home}/.local/bin/belay`;

  assertMatch((await project.spawn([belay, "uninstall"])).stdout, /still run Belay in\s+\S+other/);
  assertEquals(project.residents, []);
  const settings = `${project.home}/${SETTINGS}`;
  assertEquals((await project.wired(bash("git clean -f"), { settings })).stdout, "");
  assertEquals((await project.spawn([belay, "uninstall", "--project", "../other"])).code, 0);
  assertEquals([home(), Deno.readTextFileSync(settings)], [before, theirs]);
});

Deno.test("init goes on without a home that it can write, or with user settings that it cannot read", async () => {
  using homeless = new Project({ "../home/.local": "a file" });
  assertStringIncludes((await homeless.install()).stdout, "Your home cannot be written");
  assertStringIncludes((await homeless.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
  using project = new Project({ [`../home/${SETTINGS}`]: "{ oops" });
  assertStringIncludes((await project.install()).stdout, "Warning: your own settings are left as they are");
  assertEquals(project.read(`../home/${SETTINGS}`), "{ oops");
});

Deno.test("init and doctor say what an older client misses", async () => {
  using project = new Project();
  project.program("claude", 'echo "2.1.240 (Claude Code)"');
  assertMatch((await project.install()).stdout, /2\.1\.240 is older than 2\.1\.353: .*skill.*killed/);
  project.program("claude", 'echo "2.1.99 (Claude Code)"');
  const { code, stdout } = await project.belay("doctor", "--json");
  assert(code === 1 && stdout.includes("drops the whole settings file"));
});

Deno.test("doctor reports a damaged log, and a cache that disagrees with its policy", async () => {
  using project = new Project({ ".claude/belay.yaml": "rules: [{ id: team.x, run: deploy }]" });
  await project.install();
  await project.wired(bash("ls"));
  const cache = project.json(".claude/belay/policy-cache.json");
  project.write(".claude/belay/policy-cache.json", { ...cache, layer: { mode: "audit" } });
  project.write(".claude/belay/log.db", "not a database, but long enough to be taken for the start of one".repeat(9));
  const { findings } = JSON.parse((await project.belay("doctor", "--json")).stdout);
  assertEquals(findings.filter(({ status }) => status === "fail").map(({ check }) => check), ["log", "cache"]);
});
