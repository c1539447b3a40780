import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { bash, call, DIST, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const STATE = ".ccc-state.json";
const PREFERENCES = ".ccc-preferences.yaml";
const CIRCUIT = ".ccc-circuit-breaker.json";
const BREAKER = ["circuit-breaker"];
const LOOP = { linearIssue: "ABC-7", phase: "execution", taskIndex: 0, totalTasks: 3, theirs: 1 };

const after = (call) => ({ ...call, hook_event_name: "PostToolUse" });
const fail = (project, error, command = "make") =>
  project.answer(bash(command, { hook_event_name: "PostToolUseFailure", error }), BREAKER);
const stop = (project, message, extra) =>
  project.answer({ hook_event_name: "Stop", last_assistant_message: message, ...extra }, ["task-loop"]);

Deno.test("failures that differ only in times, durations and temp names open the circuit", async () => {
  using project = new Project({ [STATE]: LOOP, [PREFERENCES]: "execution: { default_mode: quick }" });
  for (const n of [1, 2, 3]) {
    await fail(project, `Exit code 2\n2026-01-05T09:00:0${n}Z /tmp/build-${n}x/a.o failed after ${n}.5s`);
  }
  const { open, previousExecMode, escalatedTo } = project.json(CIRCUIT);
  assertEquals([open, previousExecMode, escalatedTo, project.json(STATE).executionMode], [
    true,
    "quick",
    "pair",
    "pair",
  ]);
  await project.answer(after(call("Read", { file_path: "a" })), BREAKER);
  const calls = [
    write("a"),
    bash("ls", { cwd: "/" }),
    call("mcp__x__create_issue", {}),
    call("mcp__x__list_issues", {}),
    call("Read", { file_path: "a" }),
  ];
  assertEquals(await Promise.all(calls.map(async (one) => (await project.verdicts(one, BREAKER)).length)), [
    1,
    1,
    1,
    0,
    0,
  ]);
  await project.belay("reset", "circuit");
  assertEquals([await project.verdicts(write("a"), BREAKER), (await stop(project, "")).decision], [[], undefined]);
  assertEquals([
    await project.verdicts(bash(`rm ${CIRCUIT}`), BREAKER),
    await project.verdicts(bash("belay reset circuit")),
  ], [["deny workflow.circuit-file"], ["deny self.loosen"]]);
  assertNotMatch(project.git("status", "--short"), /ccc-(state|circuit)/);
});

Deno.test("a success resets the count, and bare exit codes of different commands are not identical", async () => {
  using project = new Project({
    [PREFERENCES]: "circuit_breaker: { threshold: 9 }\ngates: { theirs: 1 }",
    [POLICY]: "hooks: { circuit-breaker: { threshold: 2 } }",
  });
  for (const command of ["make a", "make b"]) {
    assertEquals((await fail(project, "Exit code 1", command)).notice, "");
  }
  assertEquals(project.json(CIRCUIT).consecutiveErrors, 1);
  await project.answer(after(bash("ls")), BREAKER);
  assert(!project.has(CIRCUIT));
  for (const _ of [1, 2]) await fail(project, "Exit code 1", "make a");
  assert(project.json(CIRCUIT).open);
});

Deno.test("parallel failures are all counted", async () => {
  using project = new Project({ [PREFERENCES]: "circuit_breaker: { threshold: 99 }" });
  const event = JSON.stringify(project.payload(bash("make", { hook_event_name: "PostToolUseFailure", error: "boom" })));
  await Promise.all(Array.from({ length: 10 }, () => project.spawn([join(DIST, "circuit-breaker")], event)));
  assertEquals(project.json(CIRCUIT).consecutiveErrors, 10);
});

Deno.test("the loop's state machine", async () => {
  const rows = [
    [{}, "Done.\nTASK_COMPLETE", /task 2 of 3/, { taskIndex: 1, taskIteration: 1, globalIteration: 1, theirs: 1 }],
    [{}, "I will say TASK_COMPLETE later\n```\nTASK_COMPLETE\n```", /attempt 2 of 5/, {
      taskIndex: 0,
      taskIteration: 2,
    }],
    [{ executionMode: "tdd" }, "", /ABC-7, in tdd mode[^]*failing test first[^]*existing code/, {}],
    [{}, "REPLAN", /Replan 1 of 2/, { phase: "replan", replanCount: 1 }],
    [{ taskIteration: 5 }, "TASK_COMPLETE", /task 2 of 3/, { taskIndex: 1 }],
    [{ taskIteration: 5 }, "stuck", /^$/, { haltedBy: "max_task_iterations" }],
    [{ globalIteration: 50 }, "TASK_COMPLETE", /^$/, { taskIndex: 1, haltedBy: "max_global_iterations" }],
    [{ replanCount: 2 }, "REPLAN", /^$/, { haltedBy: "max_replans_per_session" }],
    [{ replanCount: 2, haltedBy: "max_replans_per_session" }, "hello", /^$/, { taskIteration: undefined }],
    ...[{ awaitingGate: 2 }, { phase: "review" }, { executionMode: "pair" }, { executionMode: "swarm" }].map((
      state,
    ) => [state, "TASK_COMPLETE", /^$/, { taskIndex: 0 }]),
    [{ taskIndex: 2, globalIteration: 50 }, "TASK_COMPLETE", /^$/, undefined],
  ];
  for (const [state, message, reason, expected] of rows) {
    using project = new Project({ [STATE]: { ...LOOP, ...state } });
    assertMatch((await stop(project, message)).reason, reason);
    assertEquals(
      project.has(STATE)
        ? Object.fromEntries(Object.keys(expected).map((key) => [key, project.json(STATE)[key]]))
        : undefined,
      expected,
    );
  }
});

Deno.test("the loop waits for subagents, reads the transcript if it must, and obeys preferences", async () => {
  const entry = { type: "assistant", message: { content: [{ type: "text", text: "TASK_COMPLETE" }] } };
  using project = new Project({
    [STATE]: LOOP,
    "../t.jsonl": `${JSON.stringify(entry)}\n{"type":"other"}\n`,
    [PREFERENCES]: "prompts:\n  search_before_build: false\nreplan:\n  enabled: false\n",
  });
  await stop(project, "TASK_COMPLETE", { background_tasks: [{ type: "subagent", status: "running" }] });
  assertEquals(project.json(STATE).taskIndex, 0);
  const { reason } = await stop(project, undefined, { transcript_path: project.path("../t.jsonl") });
  assertMatch(reason, /task 2 of 3/);
  assertNotMatch(reason, /existing code|REPLAN/);
});

Deno.test("with a damaged file the work goes on, with one warning, and the file is left alone", async () => {
  using project = new Project({ [STATE]: '{"phase":', [CIRCUIT]: "", [PREFERENCES]: "style:\n  explanatory: chatty" });
  const hooks = ["task-loop", "conformance", "circuit-breaker", "session-context", "style-injector"];
  const answers = [];
  for (const event of [{ hook_event_name: "SessionStart" }, write("a"), { hook_event_name: "Stop" }]) {
    answers.push(await project.answer(event, hooks));
  }
  assertEquals(answers.map(({ decision }) => decision), [undefined, undefined, undefined]);
  assertEquals(answers.flatMap(({ notice }) => notice.match(/\.ccc-[\w.:-]+/g) ?? []).sort(), [
    CIRCUIT,
    `${PREFERENCES}:2:`,
    STATE,
  ]);
  assertEquals(project.read(STATE), '{"phase":');
});

Deno.test("outside git and with no state files, every workflow hook goes on quietly", async () => {
  using project = new Project();
  Deno.removeSync(project.path(".git"), { recursive: true });
  const hooks = ["circuit-breaker", "task-loop", "tool-audit", "style-injector", "prompt-enrichment", "conformance"];
  for (
    const event of [{ hook_event_name: "SessionStart" }, { hook_event_name: "UserPromptSubmit" }, after(bash("ls")), {
      hook_event_name: "Stop",
    }]
  ) {
    assertEquals(await project.answer(event, hooks), { decision: undefined, reason: "", context: "", notice: "" });
  }
});

Deno.test("write scope warns, and strict mode denies it and any write on a protected branch", async () => {
  using project = new Project({}, { CCC_ALLOWED_PATHS: "src/*:*/docs/*.md" });
  for (const path of ["src/deep/a.ts", "docs/a.md", "/tmp/scratch"]) {
    assertEquals(await project.verdicts(write(path)), []);
  }
  assertEquals(await project.verdicts(bash("echo > src/../b.ts")), ["warn workflow.scope"]);
  project.env.SDD_STRICT_MODE = "true";
  assertEquals(await project.verdicts(bash("rm b.ts")), ["deny workflow.scope"]);
  project.git("switch", "-qc", "production");
  assertEquals([
    await project.verdicts(bash("sed -i s/a/b/ src/a.ts")),
    await project.verdicts(bash("git switch -c work")),
  ], [["deny workflow.protected-branch"], []]);
});

Deno.test("tool-audit logs each call redacted, and warns once of each drift", async () => {
  using project = new Project(Object.fromEntries(Array.from({ length: 21 }, (_, index) => [`f${index}`, ""])), {
    SDD_LOG_DIR: "../logs",
  });
  project.git("switch", "-qc", "main");
  project.time = "2026-01-05T12:00:00";
  const first = await project.answer(after(bash("login --password hunter2 > f0")), ["tool-audit"]);
  const second = await project.answer({ ...write("a"), hook_event_name: "PostToolUseFailure" }, ["tool-audit"]);
  assertMatch(first.notice, /protected branch main[^]*21 files are uncommitted/);
  assertEquals(second.notice, "");
  const lines = project.read("../logs/tool-log-20260105.jsonl").trim().split("\n").map((line) => JSON.parse(line));
  assertEquals(lines.map(({ tool, target, status }) => [tool, target, status]), [[
    "Bash",
    "login --password [redacted] > f0",
    "completed",
  ], ["Write", "a", "failed"]]);
});

Deno.test("prompt-enrichment has three levels, settings, and skips task notifications", async () => {
  using project = new Project();
  project.commit();
  project.git("worktree", "add", "-qb", "me/abc-7-cart", "../tree");
  const context = async (prompt = "go") =>
    (await project.answer({ hook_event_name: "UserPromptSubmit", prompt, cwd: project.path("../tree") }, [
      "prompt-enrichment",
    ])).context;
  assertMatch(
    await context(),
    /^This work is on issue ABC-7.\nBranch: me\/abc-7-cart\nThis is an isolated worktree.*$/,
  );
  assertEquals(await context("<task-notification>"), "");
  project.write(PREFERENCES, "prompt_enrichment: { level: full }");
  assertMatch(await context(), /commits/);
  project.write(PREFERENCES, "prompt_enrichment: { enabled: false }");
  assertEquals(await context(), "");
  project.write(
    POLICY,
    "hooks: { prompt-enrichment: { enabled: true, level: minimal, issue_pattern: '-([0-9]+)', tracker_url: 'https://example.com/{issue}' } }",
  );
  assertEquals(await context(), "This work is on issue 7: https://example.com/7");
});

Deno.test("style-injector takes the user's own style, and a role's for a subagent", async () => {
  using project = new Project({
    [POLICY]: "hooks: { style-injector: { styles: { explanatory: s.md } } }",
    "s.md": "---\nname: s\n---\nBe kind.\n",
    [PREFERENCES]: "style: { explanatory: detailed, explanatory_by_role: { review: educational } }",
  });
  assertEquals((await project.answer({ hook_event_name: "SessionStart" }, ["style-injector"])).context, "Be kind.");
  assertStringIncludes(
    (await project.answer({ hook_event_name: "SubagentStart", agent_id: "1", agent_type: "code-reviewer" }, [
      "style-injector",
    ])).context,
    "educational",
  );
});

Deno.test("the context tells of stale state and the index's age", async () => {
  using project = new Project({
    [STATE]: { ...LOOP, lastUpdatedAt: "2026-01-04T08:00:00Z" },
    ".claude/codebase-index.md": "# Index\nGenerated: 2026-01-01\n",
  });
  const context = async (
    time,
  ) => (project.time = time, (await project.answer({ hook_event_name: "SessionStart" }, ["session-context"])).context);
  assertMatch(await context("2026-01-05T09:00:00Z"), /stale: 25 hours old[^]*4 days old/);
  assertNotMatch(await context("2026-01-04T09:00:00Z"), /stale/);
});

Deno.test("the task gate knows tdd and pair modes; off still logs and counts", async () => {
  using project = new Project({
    [STATE]: { ...LOOP, executionMode: "tdd" },
    "a.ts": "",
    ".ccc-agent-teams.json": { team_name: "blue", pending_tasks: 1 },
  });
  const complete = async (task_description) =>
    (await project.answer({ hook_event_name: "TaskCompleted", task_id: "4", task_description, teammate_name: "t1" }, [
      "team-gate",
    ])).reason;
  assertMatch(await complete("Add the cart totals"), /must include a test file/);
  project.write(STATE, { ...LOOP, executionMode: "pair" });
  assertMatch(await complete("Add the cart totals"), /review notes/);
  assertEquals(await complete("Add the cart totals; reviewed together"), "");
  project.write(PREFERENCES, "agent_teams: { task_gate: off }");
  assertEquals(await complete("x"), "");
  const { pending_tasks, completed_tasks, last_completed_by } = project.json(".ccc-agent-teams.json");
  assertEquals([
    pending_tasks,
    completed_tasks,
    last_completed_by,
    project.read(".ccc-agent-teams-log.jsonl").match(/"linear_issue":"ABC-7"/g).length,
  ], [0, 2, "t1", 2]);
});

Deno.test("the idle gate holds a teammate of the team with tasks, a bounded number of times", async () => {
  using project = new Project({ ".ccc-agent-teams.json": { team_name: "blue", pending_tasks: 2 } });
  const idle = async (team_name) =>
    (await project.spawn(
      [join(DIST, "team-gate")],
      JSON.stringify(project.payload({ hook_event_name: "TeammateIdle", teammate_name: "t1", team_name })),
    )).code;
  assertEquals(await idle("blue"), 0);
  project.write(PREFERENCES, "agent_teams: { idle_gate: block_without_tasks }");
  assertEquals([await idle("red"), await idle("blue"), await idle("blue"), await idle("blue"), await idle("blue")], [
    0,
    2,
    2,
    2,
    0,
  ]);
});

Deno.test("conformance survives several stops, notices an edited spec, and honours ccc:suppress", async () => {
  using project = new Project({
    [STATE]: { specPath: "spec.md" },
    "spec.md": "- [ ] Cart totals\n- [x] Login page\n",
    "src/misc.ts": "// ccc:suppress",
  });
  const send = (event) => project.answer(event, ["conformance"]);
  const counts = async () => {
    await send({ hook_event_name: "Stop" });
    const { total_writes, conforming_writes, potentially_drifting, suppressed, drift_details } = project.json(
      ".ccc-conformance-report.json",
    );
    return [total_writes, conforming_writes, potentially_drifting, suppressed, drift_details.map(({ file }) => file)];
  };
  await send({ hook_event_name: "SessionStart" });
  assertEquals(project.json(".ccc-conformance-cache.json").criteria, [{
    id: "AC-1",
    raw: "Cart totals",
    keywords: ["cart", "totals"],
  }]);
  for (
    const one of [write("src/cart.ts"), write("src/search.ts"), bash("echo >> src/search.ts"), write("src/misc.ts")]
  ) await send(after(one));
  assertEquals(await counts(), [4, 1, 2, 1, ["src/search.ts"]]);
  project.write("spec.md", "- [x] Cart totals\n- [ ] Search box\n");
  assertEquals(await counts(), [4, 3, 0, 1, []]);
  assertStringIncludes((await project.belay("conformance")).stdout, "4 writes, 3 conforming");
});
