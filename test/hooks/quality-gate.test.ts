import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { testValidator } from "../../hooks/test-validator.ts";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { planRuns } from "../../lib/runner/plan.ts";
import { bash, Project, write } from "../support/project.ts";
import { withNode } from "../support/toolchain.ts";

const POLICY = ".claude/belay.yaml";
const send = (project, hook_event_name, extra) => project.answer({ hook_event_name, ...extra }, ["test-validator"]);
const stop = (project, extra) => send(project, "Stop", extra);

async function begin(project, extra) {
  project.commit();
  await send(project, "SessionStart", extra);
}

/** A suite in which each file under `cases` that says "red" is a failing test. */
const SUITE = {
  [POLICY]: "hooks: { test-validator: { test: sh suite.sh, coverage: 0 } }",
  ".gitignore": ".claude/worktrees\n",
  "suite.sh": 'echo "$PWD" >> "$HOME/runs"; ! grep -l red cases/* | sed "s/^/FAIL /" | grep .',
  "cases/a": "green",
  "cases/b": "green",
};
const runs = (project) => project.read("../home/runs")?.trim().split("\n") ?? [];

Deno.test("a change to prose alone runs nothing; a test's Markdown and a list of requirements are no prose", async () => {
  using project = new Project(SUITE);
  await begin(project);
  const counts = [];
  for (const path of ["README.md", "LICENSE", "docs/a.png", "__pycache__/a.pyc", "test/a.md", "requirements.txt"]) {
    project.write(path, "new");
    await stop(project);
    counts.push(runs(project).length);
  }
  assertEquals(counts, [0, 0, 0, 0, 1, 2]);
});

Deno.test("a failure from before the session is reported; a new one beside it is held, and named alone", async () => {
  using project = new Project({ ...SUITE, "cases/a": "red" });
  await begin(project);
  project.write("cases/c", "green");
  const old = await stop(project);
  assertEquals(old.decision, undefined);
  assertMatch(old.notice, /as it did before this session[^]*FAIL cases\/a/);

  project.write("cases/b", "red");
  project.commit();
  const { decision, reason } = await stop(project);
  assertEquals([decision, reason.match(/FAIL .*/g)], ["block", ["FAIL cases/b"]]);
  const copies = runs(project).filter((folder) => folder !== project.dir);
  assertEquals([copies.length, project.has(copies[0]), project.git("status", "--short")], [1, false, ""]);
});

Deno.test("what the session has mended, it may not break again", async () => {
  using project = new Project({ ...SUITE, "cases/a": "red" });
  await begin(project);
  const decisions = [];
  for (const text of ["still red", "green", "red"]) {
    project.write("cases/a", text);
    decisions.push((await stop(project)).decision);
  }
  assertEquals(decisions, [undefined, undefined, "block"]);
});

Deno.test("the user's uncommitted work is part of how things were", async () => {
  using project = new Project({ ...SUITE, "cases/d": "red" });
  project.commit();
  project.write("cases/a", "red");
  project.write("cases/c", "red");
  Deno.removeSync(project.path("cases/d"));
  await send(project, "SessionStart");
  project.write("cases/b", "still green");
  assertEquals((await stop(project)).decision, undefined);
  project.write("cases/d", "red");
  assertEquals((await stop(project)).decision, "block");
});

Deno.test("a failure is the session's where no true copy can show otherwise", async () => {
  const changes = {
    "the dependencies changed": (project) => project.write("yarn.lock", "new"),
    "an untracked file's earlier text is lost": (project) => project.write("cases/new", "changed"),
    "comparing is off": (project) => project.write(POLICY, SUITE[POLICY].replace("coverage", "compare: false, $&")),
    "the failure names nothing": (project) => project.write(POLICY, SUITE[POLICY].replace("sh suite.sh", "exit 1")),
  };
  for (const [name, change] of Object.entries(changes)) {
    using project = new Project({ ...SUITE, "cases/a": "red" });
    project.commit();
    project.write("cases/new", "green");
    await send(project, "SessionStart");
    project.write("cases/b", "still green");
    change(project);
    assertEquals((await stop(project)).decision, "block", name);
  }
});

Deno.test("the last session's failure is known to the next, if that begins with the same files", async () => {
  using project = new Project({ [POLICY]: "hooks: { test-validator: { test: exit 1 } }" });
  const session = async (session_id) => {
    await begin(project, { session_id });
    project.write("a.sh", session_id);
    return (await stop(project, { session_id })).decision;
  };
  assertEquals([await session("one"), await session("second")], ["block", undefined]);
  project.write("b.sh", "by hand");
  assertEquals(await session("the third"), "block");
});

const scripts = (name, more = {}) => ({ name, scripts: { test: `echo ${name} >> "$HOME/runs"` }, ...more });

Deno.test("in a monorepo the changed packages and those that depend on them are checked", async () => {
  using project = withNode(
    new Project({
      "package.json": { scripts: { test: "npm test --workspaces", lint: 'echo lint >> "$HOME/runs"' } },
      "packages/core/package.json": scripts("core"),
      "packages/app/package.json": scripts("app", { dependencies: { core: "*" } }),
      "packages/docs/package.json": scripts("docs"),
      "packages/untested/package.json": {},
    }),
  );
  await begin(project);
  const after = async (path) => {
    project.write("../home/runs", "");
    project.write(path, "new");
    await stop(project);
    return runs(project);
  };
  assertEquals(await after("packages/docs/a.js"), ["docs", "lint"]);
  assertEquals(await after("packages/core/a.js"), ["core", "app", "lint"]);
  assertEquals(await after("packages/untested/a.js"), ["lint"]);
});

Deno.test("the copy's workspace links lead into the copy, so a package that the session broke is held", async () => {
  using project = withNode(
    new Project({
      ".gitignore": "node_modules\n",
      "core/package.json": { name: "@shop/core" },
      "core/index.js": "module.exports = 1;",
      "app/package.json": { dependencies: { "@shop/core": "*" }, scripts: { test: "node check.js" } },
      "app/check.js": "require('assert').equal(require('@shop/core'), 1);",
    }),
  );
  Deno.mkdirSync(project.path("node_modules/@shop"), { recursive: true });
  Deno.symlinkSync("../../core", project.path("node_modules/@shop/core"));
  await begin(project);
  project.write("core/index.js", "module.exports = 22;");
  const { reason } = await stop(project);
  assertMatch(reason, /The test command in app, `npm run test`, exited 1/);
  assertNotMatch(reason, /before this session/);
  assertEquals(project.read("node_modules/@shop/core/index.js"), "module.exports = 22;");
});

async function withWorktree() {
  const project = new Project(SUITE);
  await begin(project);
  project.git("worktree", "add", "-q", ".claude/worktrees/w");
  return [project, project.path(".claude/worktrees/w")];
}

Deno.test("a worktree is checked once it is changed, even if that is committed or the agent has left it", async () => {
  const [made, cwd] = await withWorktree();
  using project = made;
  project.write(`${cwd}/README.md`, "prose");
  assertEquals([(await stop(project, { cwd })).decision, runs(project)], [undefined, []]);
  project.write(`${cwd}/cases/a`, "red");
  project.git("-C", cwd, "commit", "-qam", "break");
  assertStringIncludes((await stop(project, { cwd })).reason, "FAIL cases/a");
  assertEquals((await stop(project)).decision, undefined);
  await project.answer({ ...write(`${cwd}/cases/a`), hook_event_name: "PostToolUse" }, ["test-validator"]);
  assertStringIncludes((await stop(project)).reason, "The test command in .claude/worktrees/w, ");
});

Deno.test("a worktree that the agent only deleted from is checked, and one that it only looked at is not", async () => {
  const [made, cwd] = await withWorktree();
  using project = made;
  const ran = (command) => project.answer({ ...bash(command), hook_event_name: "PostToolUse" }, ["test-validator"]);
  project.write(`${cwd}/cases/a`, "red");
  await ran(`cd '${cwd}' && git log > /tmp/log`);
  assertEquals((await stop(project)).decision, undefined);
  await ran(`cd '${cwd}' && rm cases/b`);
  assertStringIncludes((await stop(project)).reason, "The test command in .claude/worktrees/w, ");
});

Deno.test("the first checkout is still checked from a worktree", async () => {
  const [made, cwd] = await withWorktree();
  using project = made;
  project.write("cases/a", "red");
  assertStringIncludes((await stop(project, { cwd })).reason, "FAIL cases/a");
});

Deno.test("a subagent is held for its own worktree, and for nothing that it shares", async () => {
  const [made, cwd] = await withWorktree();
  using project = made;
  const agent = { agent_id: "a1", agent_type: "general-purpose" };
  const needsProcess = async (event) => {
    const read = readEvent(project.payload(event), project.env);
    return testValidator.concerns((await planRuns(() => [testValidator], read, project.host, false)).context);
  };
  const written = { ...write(`${cwd}/cases/a`), hook_event_name: "PostToolUse", cwd, ...agent };
  project.write(`${cwd}/cases/a`, "red");
  await project.answer(written, ["test-validator"]);
  assertEquals((await send(project, "SubagentStop", { cwd, ...agent })).decision, "block");
  assertEquals((await stop(project)).decision, undefined);

  project.write("cases/a", "red");
  const sharing = { hook_event_name: "SubagentStop", agent_id: "a2", agent_type: "Explore" };
  assertEquals((await project.answer(sharing, ["test-validator"])).decision, undefined);
  assert(!await needsProcess(sharing) && !await needsProcess(written));
  assert(await needsProcess({ ...sharing, cwd }));
});
