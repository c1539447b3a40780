// Several sessions, subagents and checkouts at once.
import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { planRuns } from "../../lib/runner/plan.ts";
import { bash, call, edit, load, Project, write } from "../support/project.ts";

const STATE = ".ccc-state.json";
const CIRCUIT = ".ccc-circuit-breaker.json";
const BREAKER = ["circuit-breaker"];
const LOOP = { phase: "execution", taskIndex: 0, totalTasks: 3, specPath: "plan.md" };
const TREE = ".claude/worktrees/w";

const after = (event) => ({ ...event, hook_event_name: "PostToolUse" });
const failed = (event, error, extra) => ({ ...event, hook_event_name: "PostToolUseFailure", error, ...extra });
const stop = (project, session_id, last_assistant_message = "", extra) =>
  project.answer({ hook_event_name: "Stop", session_id, last_assistant_message, ...extra }, ["task-loop"]);
const ask = (project, session_id, prompt) =>
  project.answer({ hook_event_name: "UserPromptSubmit", session_id, prompt }, ["task-loop"]);

function withWorktree(files, env) {
  const project = new Project({ "src/a.ts": "", ".gitignore": ".claude\n" }, env);
  project.commit();
  project.git("worktree", "add", "-qb", "side", TREE);
  for (const [path, content] of Object.entries(files ?? {})) project.write(path, content);
  return project;
}

async function opens(project, ...events) {
  for (const event of events) await project.answer(event, BREAKER);
  const isOpen = project.has(CIRCUIT) && project.json(CIRCUIT).open;
  if (project.has(CIRCUIT)) Deno.removeSync(project.path(CIRCUIT));
  return isOpen;
}

Deno.test("a look that finds nothing is no failure, and does not end a count", async () => {
  using project = new Project();
  const missing = "File does not exist.";
  const looks = [
    failed(call("Read", { file_path: "a" }), missing),
    failed(call("Glob", { pattern: "*", path: "a" }), "Directory does not exist: a"),
    failed(call("mcp__x__get_issue", { id: 1 }), "404 Not Found"),
    failed(bash("ls a"), "Exit code 2\nls: cannot access 'a': No such file or directory"),
    failed(bash("sleep 1; test -f out"), "Exit code 1"),
    failed(bash("git grep x | head"), "Exit code 1"),
  ];
  const faults = [
    failed(call("Read", { file_path: "a" }), "File content exceeds maximum allowed size"),
    failed(call("mcp__x__update_issue", { id: 1 }), "404 Not Found"),
    failed(bash("rg x"), "Exit code 127\nrg: command not found"),
    failed(bash("cat a > b"), "Exit code 1\ncat: a: No such file or directory"),
    failed(bash("ls && cc a.c"), "Exit code 1\na.c: No such file or directory"),
  ];
  for (const event of [...looks, ...faults]) {
    assertEquals(await opens(project, event, event, event), faults.includes(event), JSON.stringify(event));
  }
  assert(await opens(project, faults[2], faults[2], looks[0], faults[2]));
});

Deno.test("failures are identical only for the same call by the same caller", async () => {
  using project = new Project();
  const make = (extra, description) => failed(call("Bash", { command: "make", description }), "boom", extra);
  const batch = (event, tool_response) => ({
    hook_event_name: "PostToolBatch",
    tool_calls: [{ ...event, tool_response }],
  });
  const stale = (file) => batch(edit(file, "a", "b"), "<tool_use_error>String to replace not found</tool_use_error>");
  const other = { session_id: "other" };
  const rows = [
    [true, make({}, "one"), make({}, "two"), make({}, "three")],
    [false, ...["a", "b", "c"].map((name) => failed(bash(`make ${name}`), "boom"))],
    [false, ...["a", "b", "c"].map((agent_id) => make({ agent_id }))],
    [true, make(), after(bash("ls", other)), make(), make(other), make()],
    [true, stale("a"), stale("a"), stale("a")],
    [false, stale("a"), stale("b"), stale("c")],
    // The batch repeats a failure that has had its own event.
    [false, make(), batch(bash("make"), "boom"), make(), batch(bash("make"), "boom")],
  ];
  for (const [index, [expected, ...events]] of rows.entries()) {
    assertEquals(await opens(project, ...events), expected, `row ${index}`);
  }
});

Deno.test("a circuit follows its session into a worktree, spares sessions of other checkouts, and is reset from any", async () => {
  using project = withWorktree();
  const inTree = { cwd: project.path(`${TREE}/src`) };
  const held = async (extra) => (await project.verdicts(write("b.ts", "", extra), BREAKER)).length === 1;
  for (const _ of [1, 2, 3]) await project.answer(failed(bash("make", inTree), "boom"), BREAKER);
  assertEquals([await held(inTree), await held()], [true, true]);
  await project.belay("reset", "circuit", "--project", TREE);
  assertEquals(await held(), false);

  project.env.CLAUDE_PROJECT_DIR = project.path(TREE);
  for (const _ of [1, 2, 3]) await project.answer(failed(bash("make", inTree), "boom"), BREAKER);
  assertEquals([await held(inTree), await held()], [true, true]);
  project.env.CLAUDE_PROJECT_DIR = project.dir;
  assertEquals([await held(inTree), await held()], [true, false]);
  assertStringIncludes((await project.belay("reset", "circuit")).stdout, TREE);
  assertEquals(await held(inTree), false);
});

Deno.test("a loop goes to the session that is given work, and no other uses its attempts", async () => {
  using project = new Project({ [STATE]: LOOP });
  await ask(project, "asker", "how does the cart work");
  assertEquals((await stop(project, "asker")).decision, undefined);
  await ask(project, "early", "tidy the readme");
  await ask(project, "driver", "Do the first open task, then write TASK_COMPLETE");
  assertEquals((await stop(project, "early")).decision, undefined);
  assertMatch((await stop(project, "driver")).reason, /attempt 2 of 5/);

  await ask(project, "late", "say TASK_COMPLETE");
  const { decision, notice } = await stop(project, "late", "TASK_COMPLETE");
  assertEquals([decision, notice.endsWith("belay tasks handover late")], [undefined, true]);
  for (const _ of [1, 2, 3]) await project.answer(failed(bash("make"), "boom", { session_id: "late" }), BREAKER);
  const { sessionId, taskIndex, taskIteration, executionMode } = project.json(STATE);
  assertEquals([sessionId, taskIndex, taskIteration, executionMode], ["driver", 0, 2, undefined]);
});

Deno.test("a session that writes the loop's state drives it", async () => {
  using project = new Project({ [STATE]: LOOP });
  await project.answer(after(write(STATE, "", { session_id: "planner" })), ["task-loop"]);
  await ask(project, "other", "tidy the readme");
  assertEquals(project.json(STATE).sessionId, "planner");
});

Deno.test("a person hands a loop to a named session, or to the next one, which is not the last driver", async () => {
  using project = new Project({ [STATE]: { ...LOOP, sessionId: "a" } });
  const drivers = async (...sessions) => {
    const held = [];
    for (const session of sessions) if ((await stop(project, session)).decision) held.push(session);
    return held;
  };
  assertStringIncludes((await project.belay("tasks", "handover", "b")).stdout, "Session b drives it");
  assertEquals(await drivers("a", "b"), ["b"]);
  await project.belay("tasks", "handover");
  assertEquals(await drivers("b", "c", "a"), ["c"]);
  assertEquals(await project.verdicts(bash("belay tasks handover a")), ["deny self.loosen"]);
  await project.belay("tasks", "stop");
  assertEquals((await project.belay("tasks", "handover")).code, 1);
});

Deno.test("another session is told to leave the loop, and neither clears nor joins its conformance queue", async () => {
  using project = new Project({ [STATE]: { ...LOOP, sessionId: "session-1" }, "plan.md": "- [ ] Cart totals\n" });
  const hooks = ["conformance", "session-context"];
  await project.answer(after(write("cart.ts")), hooks);
  const { context } = await project.answer({ hook_event_name: "SessionStart", session_id: "b" }, hooks);
  await project.answer(after(write("other.ts", "", { session_id: "b" })), hooks);
  assertMatch(context, /Another session drives this loop.*handover b/);
  assertEquals(project.json(".ccc-conformance-queue.jsonl").file, "cart.ts");
});

Deno.test("in a worktree the loop, preferences and log are the main checkout's, and paths are spelled to hold there", async () => {
  using project = withWorktree({ [STATE]: LOOP, ".ccc-preferences.yaml": "execution: { max_task_iterations: 9 }" });
  const cwd = project.path(`${TREE}/src`);
  const { reason } = await stop(project, "a", "", { cwd });
  assertMatch(reason, /attempt 2 of 9/);
  assertStringIncludes(reason, `Read ${project.path(".ccc-progress.md")} and ${project.path("plan.md")}`);
  assertStringIncludes((await project.belay("tasks", "status", "--project", TREE)).stdout, "Session a drives it");
  await project.answer(after(bash("ls", { cwd })), ["tool-audit"]);
  assertEquals([project.has(".claude/logs"), project.has(`${TREE}/.claude/logs`)], [true, false]);
});

Deno.test("scope and the protected branch are those of the checkout that holds the file", async () => {
  using project = withWorktree({}, { CCC_ALLOWED_PATHS: "src/*", SDD_STRICT_MODE: "true" });
  project.env.CCC_PROJECT_ROOT = project.dir;
  project.git("switch", "-qc", "main");
  const verdicts = (path) => project.verdicts(write(project.path(path)));
  assertEquals([await verdicts(`${TREE}/src/b.ts`), await verdicts(`${TREE}/b.ts`), await verdicts("src/b.ts")], [
    [],
    ["deny workflow.scope"],
    ["deny workflow.protected-branch"],
  ]);
  const notice = async (path) => (await project.answer(after(write(project.path(path))), ["tool-audit"])).notice;
  assertEquals(await notice(`${TREE}/src/b.ts`), "");
  assertMatch(await notice("src/b.ts"), /protected branch main/);
});

Deno.test("tool-audit asks git at the first change and near the limit, and says beforehand when it will", async () => {
  using project = new Project({ ".claude/belay.yaml": "hooks: { tool-audit: { max_uncommitted: 3 } }" });
  project.commit();
  project.program("git", 'echo >> "$HOME/asked"; exec /usr/bin/git "$@"');
  const hooks = await load(["tool-audit"]);
  const asked = () => project.read("../home/asked")?.length ?? 0;
  const step = async (event) => {
    if (event.tool_name === "Write") project.write(event.tool_input.file_path, "x");
    const payload = readEvent(project.payload(after(event)), project.env);
    const [before, { context }] = [asked(), await planRuns(() => hooks, payload, project.host, false)];
    const concerns = hooks[0].concerns(context);
    const { notice } = await project.answer(after(event), ["tool-audit"]);
    assertEquals(asked() - before, Number(concerns));
    return notice || concerns;
  };
  const steps = [];
  for (const name of ["", "a", "b", "c", "a", "", "d", "e"]) {
    steps.push(await step(name ? write(name) : bash("npm test")));
  }
  assertMatch(steps[6], /^4 files are uncommitted/);
  assertEquals(steps.toSpliced(6, 1), [false, true, false, false, false, false, false]);
});

Deno.test("workflow advises no git command that the policy denies", async () => {
  using project = new Project({
    ".claude/belay.yaml":
      "packs: validate-bash\nhooks: { tool-audit: { max_uncommitted: 0 }, file-guard: { protected_branches: [abc-7] }, prompt-enrichment: { level: full } }",
  });
  project.git("switch", "-qc", "abc-7");
  const { context } = await project.answer(after(write("a")), ["tool-audit"]);
  assertMatch(context, /so tell the user[^]*tell the user what to commit/);
  assertNotMatch(context, /Move it|and commit/);
  assertMatch(
    (await project.answer({ hook_event_name: "UserPromptSubmit" }, ["prompt-enrichment"])).context,
    /Suggest to the user/,
  );
});

Deno.test("gates that fail by turns let go in the end", async () => {
  using project = new Project({}, { ADLC_PROJECT: "app" });
  const replies = ["All done.", "```ts\nlet a;\n```"];
  let rounds = 0;
  const held = async () =>
    (await project.answer({
      hook_event_name: "Stop",
      stop_hook_active: rounds > 0,
      last_assistant_message: replies[rounds % 2],
    }, ["evidence-gate", "coordination-gate"])).decision;
  while (rounds < 40 && await held()) rounds++;
  assertEquals(rounds, 20);
});

Deno.test("tasks start refuses until the loop is wired and on", async () => {
  using project = new Project({ "plan.md": "- [ ] One\n" });
  const start = async () => (await project.belay("tasks", "start", "plan.md")).stderr;
  assertStringIncludes(await start(), "belay init --profile workflow");
  await project.install();
  assertStringIncludes(await start(), "belay init --profile workflow");
  await project.install("--profile", "workflow");
  project.write(".claude/belay.yaml", "profiles: workflow\nhooks: { task-loop: { enabled: false } }");
  assertStringIncludes(await start(), "The policy turns it off");
  assert(!project.has(STATE));
  project.write(".claude/belay.yaml", "profiles: workflow");
  assertEquals([await start(), project.has(STATE)], ["", true]);
});
