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
    ...Array(3).fill(Bash("ls missing")),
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

Deno.test("a task's completion is refused, and then accepted", async () => {
  using project = await workflowProject();
  const update = (input) => ({ tool: "TaskUpdate", input: { taskId: "1", ...input } });
  const { results } = await drive(project, [
    { tool: "TaskCreate", input: { subject: "Parser", description: "The tests failed twice" } },
    update({ status: "completed" }),
    update({ description: "Add error handling" }),
    update({ status: "completed" }),
  ]);
  assertStringIncludes(results[1].text, "workflow.task-gate");
  const { pending_tasks, completed_tasks } = project.json(".ccc-agent-teams.json");
  assertEquals([results[3].text.includes("Blocked"), pending_tasks, completed_tasks], [false, 0, 1]);
});
