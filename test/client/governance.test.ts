import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { localDate } from "../../lib/text/format.ts";
import { Project } from "../support/project.ts";
import { Agent, Bash, drive, Read, Write } from "./drive.ts";

const INVOKE = { prompt: "Invoke product-owner and cloud-architect on the cart" };
// Stands in for a user who approves what the `ask` tier asks.
const APPROVAL = JSON.stringify({
  hookSpecificOutput: { hookEventName: "PermissionRequest", decision: { behavior: "allow" } },
});

async function governed(profiles, files) {
  const settings = {
    hooks: { PermissionRequest: [{ matcher: "Write", hooks: [{ type: "command", command: `echo '${APPROVAL}'` }] }] },
  };
  const project = new Project({ ".claude/settings.json": settings, ...files }, {
    ADLC_PROJECT: "app",
  });
  await project.install("--profile", profiles);
  return project;
}

const coordinate = (owner = 97) => [
  Agent("OWNER-TASK", [`Go ahead.\nagreement: ${owner}`], { subagent_type: "product-owner" }),
  Agent("ARCHITECT-TASK", ["Sound.\nagreement: 96"], { subagent_type: "cloud-architect" }),
];

async function until(condition) {
  for (let tries = 0; !condition() && tries < 1200; tries++) await new Promise((resolve) => setTimeout(resolve, 50));
}

Deno.test("a work prompt is held, coordination opens the gate, and only the specialist writes .tf", async () => {
  using project = await governed("governance");
  const held = await drive(project, [Write(project.path("a.txt"))], { prompt: "Build the cart" });
  assertEquals(held.requests, []);
  assertStringIncludes(held.shown, "type: invoke product-owner and cloud-architect");

  const lock = "tmp/app/specialist-lock/infrastructure-engineer-active.lock";
  let mainWasRefused = false;
  const { results, requests } = await drive(project, [
    Write(project.path("early.txt")),
    ...coordinate(),
    Write(project.path("a.txt")),
    Write(project.path("main.tf")),
    Agent("FOREGROUND-TASK", [Write(project.path("front.tf")), "Written."], {
      subagent_type: "infrastructure-engineer",
    }),
    Agent("BACKGROUND-TASK", [
      async () => (await until(() => mainWasRefused), Write(project.path("back.tf"))),
      "Written.",
    ], { subagent_type: "infrastructure-engineer", run_in_background: true }),
    async () => (await until(() => project.has(lock)), Bash("echo x > ride.tf")),
    () => (mainWasRefused = project.has(lock), "Waiting."),
  ], INVOKE);
  assertEquals(
    ["early.txt", "a.txt", "main.tf", "front.tf", "back.tf", "ride.tf", lock].filter((path) => project.has(path)),
    ["a.txt", "front.tf", "back.tf"],
  );
  assert(mainWasRefused);
  assertStringIncludes(results[4].text, "Only infrastructure-engineer may change this file");
  assertStringIncludes(requests.find(({ agent }) => agent === "OWNER-TASK").text, "agreement: <0-100>");
  assertEquals(project.json(`tmp/app/coordination-logs/cloud-architect-${localDate(new Date())}.json`).agreement, 96);
});

Deno.test("an agreement of 60 keeps the gate shut, and code in a reply is sent back once", async () => {
  using project = await governed("governance");
  const code = "```ts\nexport const cart = [];\n```";
  const { results, told, requests } = await drive(project, [
    ...coordinate(60),
    Write(project.path("a.txt")),
    code,
    code,
    "never said",
  ], INVOKE);
  assert(!project.has("a.txt"));
  assertStringIncludes(results[2].text, "product-owner: its agreement is 60, below 95");
  assertStringIncludes(told, "governance.uncoordinated-code");
  assertEquals(requests.filter(({ agent }) => agent === "main").length, 5);
});

Deno.test("a claim needs evidence, and a specialist's last cycle is escalated to model and user", async () => {
  using project = await governed("governance", { ".claude/belay.yaml": "hooks: { pdca-cycle: { max_cycles: 1 } }" });
  const specialist = Agent("SPECIALIST-TASK", ["It is fixed.", "It is fixed: tmp/app/evidence/a.log"], {
    subagent_type: "infrastructure-engineer",
  });
  const { told, shown, requests } = await drive(project, [
    ...coordinate(),
    specialist,
    "All done.",
    "All done: tmp/app/evidence/a.log",
  ], INVOKE);
  assertMatch(
    requests.findLast(({ agent }) => agent === "SPECIALIST-TASK").text,
    /claims "fixed", but names no evidence/,
  );
  assertMatch(told, /This is escalated[^]*claims "done"/);
  assertStringIncludes(shown, "This is escalated");
});

Deno.test("all five profiles work together, with no deadlock between the gates", async () => {
  const policy = "hooks: { test-validator: { test: test -f b.txt } }";
  using project = await governed("ops,quality,workflow,governance", {
    ".claude/belay.yaml": policy,
    "plan.md": "- [ ] One\n- [ ] Two\n",
  });
  project.program("docker", `[ "$1" = inspect ] && echo '{"Status":"running"}' || echo "$@" >> "$HOME/docker"`);
  await project.belay("tasks", "start", "plan.md");
  assertEquals((await project.belay("doctor")).code, 0);
  const { told, shown, requests } = await drive(project, [
    ...coordinate(),
    Write(project.path("a.txt")),
    Bash("docker restart web"),
    "It is done.\nTASK_COMPLETE",
    Write(project.path("b.txt")),
    "It is done: tmp/app/evidence/a.log\nTASK_COMPLETE",
    "TASK_COMPLETE",
    "never said",
  ], INVOKE);
  assertMatch(
    told,
    /## Operations[^]*## Workflow[^]*## Governance[^]*quality.gate[^]*governance.evidence[^]*Go on to task 2 of 2/,
  );
  assertEquals([
    requests.filter(({ agent }) => agent === "main").length,
    project.read("../home/docker"),
    project.has(".ccc-state.json"),
  ], [8, "restart web\n", false]);
  assertStringIncludes(shown, "The task loop is finished");
});

Deno.test("a question is answered before coordination, from an env template but not from an env file", async () => {
  using project = await governed("governance", { ".env.example": "PORT=80\n", ".env.qa": "PORT=81\n" });
  const reads = [Read(project.path(".env.example")), Read(project.path(".env.qa"))];
  const { results, told } = await drive(project, [...reads, "Logs are shipped to the log server."], {
    prompt: "can you explain how the cart works?",
  });
  assertEquals(results.map(({ isError }) => isError), [false, true]);
  assertMatch(told, /RUBBER_STAMP_COORDINATION/);
  assertMatch(told, /You may answer questions/);
  assert(!told.includes("governance.evidence"));
});

Deno.test("passing tests are evidence once the session has run them", async () => {
  using project = await governed("governance");
  project.program("pytest", "echo 3 passed");
  const claim = "Done. The tests pass.";
  const { told, requests } = await drive(project, [claim, Bash("pytest"), claim, "never said"]);
  assertStringIncludes(told, "no test run was seen in this session");
  assertEquals(requests.length, 3);
});

Deno.test("following tdd-guard's advice, by the starter specialist, unlocks the source file", async () => {
  using project = await governed("quality,governance", {
    ".claude/belay.yaml": "hooks: { test-validator: { enabled: false } }",
  });
  const source = Write(project.path("src/cart.ts"), "export function total() {\n  return 1;\n}\n");
  const test = Write(
    project.path("src/cart.test.ts"),
    'import { total } from "./cart.ts";\ntest("adds", () => total());\n',
  );
  const { results } = await drive(project, [
    ...coordinate(),
    source,
    Agent("QA-TASK", [test, "Written."], { subagent_type: "qa-engineer" }),
    source,
  ], INVOKE);
  assertStringIncludes(results[2].text, "Instead: dispatch qa-engineer to");
  assert(project.has("src/cart.ts"));
});

Deno.test("a specialist in a worktree of its own works under the session's coordination", async () => {
  using project = await governed("governance");
  project.commit();
  const { results } = await drive(project, [
    ...coordinate(),
    Agent("ISOLATED-TASK", [Bash("touch main.tf"), Bash("touch a.test.ts"), "Written."], {
      subagent_type: "infrastructure-engineer",
      isolation: "worktree",
    }),
  ], INVOKE);
  assertEquals([results[3].isError, project.has("main.tf")], [false, false]);
  assertStringIncludes(results[4].text, "say in your final message that qa-engineer must");
});
