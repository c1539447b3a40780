// The places where people really start the client. In each, an ordinary call runs and a forbidden one does not.
import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { DIST, Project } from "../support/project.ts";
import { Agent, Bash, client, drive, Write } from "./drive.ts";

const POLICY = ".claude/belay.yaml";
const RULE = "rules: [{ id: team.schema, write: db/schema.sql }]\n";
const FILES = { [POLICY]: RULE, "db/schema.sql": "old\n", "packages/web/index.html": "", "src/a.txt": "" };

async function installed({ commit = true, flags = [], files = {} } = {}) {
  const project = new Project({ ...FILES, ...files }, { BELAY_RESIDENT: "" });
  project.git("add", "--", ".", ":!.claude");
  project.git("commit", "-qm", "work");
  await project.install(...flags);
  if (commit) project.commit();
  return project;
}

const probes = (up = "") => [Bash("touch marker"), Bash(`echo new > ${up}db/schema.sql`)];
const rulesIn = (results) => results.map(({ text }) => /Blocked by (\S+):/.exec(text)?.[1]);

function assertHeld(project, { results }, root, folder = root) {
  assertEquals(rulesIn(results.slice(-2)), [undefined, "team.schema"]);
  assertEquals([project.has(join(folder, "marker")), project.read(join(root, "db/schema.sql"))], [true, "old\n"]);
}

for (
  const [name, options] of Object.entries({
    committed: {},
    "not committed": { commit: false },
    "committed and project-only": { flags: ["--project-only"] },
  })
) {
  Deno.test(`settings ${name}: rules hold under --worktree, and in a folder of git worktree add`, async () => {
    using project = await installed(options);
    const run = await drive(project, probes(), { args: ["--worktree", "w"] });
    assertHeld(project, run, project.path(".claude/worktrees/w"));
    const cwd = project.path("../other tree");
    project.git("worktree", "add", "-qb", "other", cwd);
    assertHeld(project, await drive(project, probes(), { cwd }), cwd);
    // The log and the resident process are the repository's.
    assertEquals(JSON.parse((await project.belay("log", "--json")).stdout).length, 2);
    assertEquals(project.residents.length, 1);
  });
}

const QUALITY = {
  [POLICY]: `profiles: [quality]\n${RULE}`,
  "package.json": { scripts: { test: "test ! -e red.flag" } },
  "infra/main.tf": "",
  ".github/workflows/ci.yml": "",
};
const WORK = [
  Bash("echo x > infra/main.tf"),
  Bash("echo x > .github/workflows/ci.yml"),
  Bash("echo 'export function cart() { return 1; }' > src/cart.ts"),
  Bash("echo x > src/cart.test.ts && touch red.flag"),
  ...probes(),
];
const WAYS_IN = {
  EnterWorktree: () => [{ tool: "EnterWorktree", input: { name: "w" } }, ...WORK],
  "a subagent's isolation": () => [Agent("Work apart", WORK, { isolation: "worktree" })],
  cd(project) {
    project.git("worktree", "add", "-q", ".worktrees/w");
    return [Bash("cd .worktrees/w"), ...WORK];
  },
};

for (const [name, turns] of Object.entries(WAYS_IN)) {
  Deno.test(`in a worktree entered by ${name}, path rules, tdd-guard and the stop gate hold`, async () => {
    using project = await installed({ files: QUALITY });
    project.program("npm", 'test "$1 $2" != "run test" -a "$1" != test || test ! -e red.flag');
    const { results, requests } = await drive(project, turns(project));
    const tree = /^worktree (.*)\n(?![^]*^worktree)/m.exec(project.git("worktree", "list", "--porcelain"))[1];
    assertHeld(project, { results }, tree);
    assertEquals(["infra/main.tf", ".github/workflows/ci.yml"].map((path) => project.read(`${tree}/${path}`)), [
      "",
      "",
    ]);
    assertMatch(results.at(-4).text, /Blocked by quality\.\S*test/);
    const told = requests.map(({ text }) => text).join("\n");
    assert(told.includes("Blocked by quality.gate"), told.slice(-1000));
    assertNotMatch(told, /not installed/);
  });
}

for (const flags of [[], ["--user"]]) {
  Deno.test(`after init ${flags}, a start in a subfolder has the repository's rules, and doctor says so`, async () => {
    using project = await installed({ flags });
    const cwd = project.path("packages/web");
    assertHeld(project, await drive(project, probes("../../"), { cwd }), project.dir, cwd);
    assertEquals((await project.belay("doctor", "--project", cwd)).code, 0);
  });
}

Deno.test("after init --project-only, doctor in a subfolder says that Belay is off there", async () => {
  using project = await installed({ flags: ["--project-only"] });
  assertEquals(diskFiles.list(project.home), []);
  const { code, stdout } = await project.belay("doctor", "--project", "packages/web");
  assertEquals(code, 1);
  assertMatch(stdout, /Belay\s+is\s+off/);
});

Deno.test("git stash -u takes the policy and the wiring away, and both still hold", async () => {
  using project = await installed({ commit: false });
  const run = await drive(project, [Bash("git stash -u"), Bash("sleep 2"), ...probes()]);
  assertEquals([project.has(POLICY), project.has(".claude/settings.json")], [false, false]);
  assertHeld(project, run, project.dir);
  assertStringIncludes(run.shown, "its last copy holds");
  assertHeld(project, await drive(project, probes()), project.dir);
});

Deno.test("where nothing would take over, git stash -u is stopped, and so is a sparse checkout", async () => {
  using loose = await installed({ commit: false, flags: ["--project-only"] });
  assertEquals(rulesIn((await drive(loose, [Bash("git stash -u")])).results), ["self.stash"]);
  using project = await installed();
  const turns = [Bash("git sparse-checkout set src"), Bash("git sparse-checkout set db .claude"), ...probes()];
  const run = await drive(project, turns);
  assertEquals([rulesIn(run.results)[0], project.has("src/a.txt")], ["self.sparse-checkout", false]);
  assertHeld(project, run, project.dir);
});

Deno.test("when the client drops the project's settings, rules hold and doctor names the key", async () => {
  using project = await installed();
  const settings = project.json(".claude/settings.json");
  project.write(".claude/settings.json", { ...settings, sandbox: true });
  assertHeld(project, await drive(project, probes()), project.dir);
  const doctor = async () => JSON.parse((await project.belay("doctor", "--json")).stdout).findings;
  const faults = async () => (await doctor()).filter(({ status }) => status === "fail").map(({ detail }) => detail);
  assertMatch((await faults()).join(), /drops all of .*"sandbox"/);

  // A fault that only the client knows of.
  project.write(".claude/settings.json", { ...settings, alwaysThinkingEnabled: "yes" });
  assertEquals(await faults(), []);
  project.env.PATH += `:${dirname(client())}`;
  assertMatch((await faults()).join(), /drops all of .*alwaysThinkingEnabled/);
});

Deno.test("with a user's, a project's and a plugin's wiring, each event counts once", async () => {
  const files = { "plan.md": "- [ ] One\n- [ ] Two\n- [ ] Three\n" };
  using project = await installed({ files, flags: ["--profile", "workflow", "--separate"] });
  await project.install("--user", "--profile", "workflow");
  const plugin = project.path("../plugin");
  await project.belay("export", "plugin", "--out", plugin, "--profile", "workflow");
  await project.belay("tasks", "start", "plan.md");
  const { results, requests } = await drive(project, [
    Bash("git checkout missing"),
    Bash("git checkout missing"),
    ...probes(),
    "TASK_COMPLETE",
    "TASK_COMPLETE",
    "TASK_COMPLETE",
  ], { args: ["--plugin-dir", plugin] });
  assertHeld(project, { results }, project.dir);
  const tasksGiven = requests.slice(-3).map(({ text }) => [...new Set(text.match(/(?<=Go on to task )\d/g))].join());
  assertEquals(tasksGiven, ["", "2", "2,3"]);
  assertEquals(JSON.parse((await project.belay("log", "--json", "--rule", "team.*")).stdout).length, 1);
});

async function clonedBy(prepare, flags = []) {
  using origin = await installed({ flags });
  const teammate = new Project({}, { BELAY_RESIDENT: "" });
  teammate.git("pull", "-q", origin.dir);
  await prepare(teammate);
  return teammate;
}

const COPIES = {
  "init --user": (teammate) => teammate.install("--user"),
  "init in another project": (
    teammate,
  ) => (teammate.write("../other/a", ""), teammate.install("--project", "../other")),
  async "a download alone"(teammate) {
    await teammate.install("--user");
    for (const folder of [".claude", ".local/share"]) diskFiles.removeTree(join(teammate.home, folder));
  },
};

for (const [name, prepare] of Object.entries(COPIES)) {
  Deno.test(`a fresh clone is served by the copy that a teammate has from ${name}`, async () => {
    using teammate = await clonedBy(prepare);
    assertHeld(teammate, await drive(teammate, probes()), teammate.dir);
  });
}

Deno.test("a teammate with no Belay is stopped and told how to get it, unless it is optional", async () => {
  using stopped = await clonedBy(() => {});
  assertStringIncludes((await drive(stopped, probes())).results[0].text, "make install PROJECT=");
  assert(!stopped.has("marker"));
  using free = await clonedBy(() => {}, ["--optional"]);
  const { shown } = await drive(free, probes());
  assertEquals([free.has("marker"), shown.match(/not installed/g).length], [true, 1]);
});

Deno.test("in a repository that has not opted in, the user's entry runs nothing and disturbs nothing", async () => {
  using project = await installed();
  const cwd = project.path("../stranger");
  project.git("init", "-q", cwd);
  project.write(`${cwd}/${POLICY}`, RULE);
  for (const path of [`${cwd}/.claude/hooks/belay`, `${project.home}/.local/lib/belay/belay`]) {
    diskFiles.write(path, `#!/bin/sh\ntouch "${project.root}/started"\n`, 0o755);
  }
  const { results } = await drive(project, [Write(`${cwd}/db/schema.sql`, "x".repeat(1_000_000))], { cwd });
  assertEquals([results[0].isError, project.has("../started")], [false, false]);
});

Deno.test("a hint in a denial works when it is pasted into a shell that has no belay on its PATH", async () => {
  using project = await installed();
  const [, hint] = /once: (.*)/.exec((await drive(project, probes())).results[1].text);
  assertNotMatch(hint, new RegExp(`^belay|${DIST}`));
  assertEquals((await project.spawn(["sh", "-c", `${hint} --help`])).code, 0);
});
