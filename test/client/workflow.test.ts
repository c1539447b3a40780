import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

async function workflowProject(files, ...flags) {
  const project = new Project({ "plan.md": "- [x] Old\n- [ ] Write alpha\n- [ ] Write beta\n", ...files });
  await project.install("--profile", "workflow", ...flags);
  return project;
}

Deno.test("the circuit opens, a write then does not happen, and reading goes on", async () => {
  using project = await workflowProject();
  const { results } = await drive(project, [
    ...Array(3).fill(Bash("git checkout missing")),
    Write(project.path("a.txt")),
    Bash("rm .ccc-circuit-breaker.json"),
    Read(project.path("plan.md")),
  ]);
  assert(!project.has("a.txt") && project.json(".ccc-circuit-breaker.json").open);
  assertStringIncludes(results[3].text, "workflow.circuit-open");
  assertEquals(results[5].isError, false);
});

for (const flags of [[], ["--separate"]]) {
  Deno.test(`a two-task loop runs to its end, and the user sees the report ${flags}`, async () => {
    using project = await workflowProject({}, ...flags);
    await project.belay("tasks", "start", "plan.md", "--issue", "ABC-7");
    assertStringIncludes((await project.belay("tasks", "status")).stdout, "task 1 of 2 (Write alpha)");
    const { told, shown, requests } = await drive(project, [
      Write(project.path("alpha")),
      "TASK_COMPLETE",
      Write(project.path("beta")),
      "TASK_COMPLETE",
      "never said",
    ]);
    assertStringIncludes(told, "Go on to task 2 of 2: Write beta");
    assertEquals([requests.length, project.has("beta"), project.has(".ccc-state.json")], [4, true, false]);
    assertStringIncludes(shown, "The task loop is finished");
    assertMatch(shown, /Session report[^]*Tools today: 2 calls/);
    assertEquals(project.json(".ccc-conformance-report.json").conforming_writes, 2);
  });
}

Deno.test("a cap ends the loop, and the user is told", async () => {
  using project = await workflowProject({ ".ccc-preferences.yaml": "execution:\n  max_task_iterations: 2\n" });
  await project.belay("tasks", "start", "plan.md");
  const { requests, shown } = await drive(project, ["stuck", "still stuck", "never said"]);
  assertEquals(requests.length, 2);
  assertStringIncludes(shown, "halted at its cap, max_task_iterations = 2");
});

Deno.test("the session's context, the style and the issue reach the model", async () => {
  using project = await workflowProject({
    ".ccc-preferences.yaml": "style:\n  explanatory: educational\n",
    ".ccc-progress.md": "## Current Task\nalpha\n",
  });
  project.git("switch", "-qc", "abc-7-cart");
  project.env.CCC_SPEC_PATH = "plan.md";
  const { told } = await drive(project, []);
  for (
    const text of [
      "Git: branch abc-7-cart",
      "Active spec: plan.md",
      "Current Task alpha",
      "Output style: educational",
      "issue ABC-7",
    ]
  ) assertStringIncludes(told, text);
  assert([...Deno.readDirSync(project.dir)].some(({ name }) => /^\.ccc-progress-\d{8}-\d{6}\.md$/.test(name)));
});

Deno.test("looks that find nothing leave the circuit closed, and the same failed edit opens it", async () => {
  using project = await workflowProject();
  const stale = { tool: "Edit", input: { file_path: project.path("plan.md"), old_string: "absent", new_string: "x" } };
  const { told } = await drive(project, [
    ...["a", "b", "c", "c", "c"].map((name) => Read(project.path(name))),
    ...Array(3).fill(Bash("ls missing")),
    Write(project.path("before")),
    Read(project.path("plan.md")),
    ...Array(3).fill(stale),
    Write(project.path("after")),
  ]);
  assertEquals([project.has("before"), project.has("after")], [true, false]);
  assertStringIncludes(told, "opened after 3 identical failures: Edit:String to replace not found");
});

Deno.test("a loop holds only its own session, through a resume, until a person hands it over", async () => {
  using project = await workflowProject({ ".ccc-preferences.yaml": "execution: { max_global_iterations: 1 }" });
  await project.belay("tasks", "start", "plan.md");
  const [first, second] = [crypto.randomUUID(), crypto.randomUUID()];
  const turns = async (prompt, args, script = ["an answer"]) =>
    (await drive(project, script, { prompt, args })).requests.length;
  const cap = (turns) => project.write(".ccc-preferences.yaml", `execution: { max_global_iterations: ${turns} }`);
  assertEquals(await turns("what is in plan.md?", ["--session-id", second]), 1);
  assertEquals(await turns("go", ["--session-id", first]), 2);
  cap(2);
  assertEquals(await turns("tidy up", ["--resume", second]), 1);
  assertEquals(project.json(".ccc-state.json").taskIteration, 2);
  assertEquals(await turns("go on", ["--resume", first]), 2);
  cap(9);
  await project.belay("tasks", "handover");
  assertEquals(await turns("go on", ["--resume", first]), 1);
  assertEquals(await turns("go on", ["--resume", second], ["TASK_COMPLETE", "TASK_COMPLETE"]), 2);
  assert(!project.has(".ccc-state.json"));
});

Deno.test("a loop goes on in a worktree that its session enters", async () => {
  using project = await workflowProject();
  project.commit();
  await project.belay("tasks", "start", "plan.md");
  const enter = { tool: "EnterWorktree", input: { name: "w" } };
  const { told, shown } = await drive(project, [enter, Bash("touch alpha"), "TASK_COMPLETE", "TASK_COMPLETE"], {
    args: ["--allowedTools", "EnterWorktree"],
  });
  assert(project.has(".claude/worktrees/w/alpha"));
  assertStringIncludes(told, `and ${project.path("plan.md")} first`);
  assertStringIncludes(shown, "The task loop is finished");
});

Deno.test("a team's task is refused for a reported failure, never for its assignment, and not without a team", async () => {
  using project = await workflowProject();
  const update = (input) => ({ tool: "TaskUpdate", input: { taskId: "1", status: "completed", ...input } });
  const description = "The migration failed on staging.";
  const refusals = async () =>
    (await drive(project, [
      { tool: "TaskCreate", input: { subject: "Migration", description } },
      update({ description: `${description} Unable to log in there.` }),
      update({ description }),
    ])).results.map(({ text }) => text.includes("workflow.task-gate"));
  assertEquals(await refusals(), [false, false, false]);
  project.write(".ccc-agent-teams.json", { team_name: "blue", pending_tasks: 1 });
  assertEquals(await refusals(), [false, true, false]);
  const { pending_tasks, completed_tasks } = project.json(".ccc-agent-teams.json");
  assertEquals([pending_tasks, completed_tasks], [0, 1]);
});
