import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { bash, call, write } from "../support/project.ts";
import { assertHolds, assertReply, pinned } from "./pinned.ts";
import { BUILD_FAILURE, dispatch, subagent, UNFINISHED } from "./scenes.ts";
import { on, ran, SILENCE, stop, TODAY } from "./site.ts";

const lines = (text) => text.trim().split("\n").map((line) => JSON.parse(line));

for (const scene of ["core", "ops", "ops-state-dir", "workflow", "circuit", "governance"]) {
  pinned(`the stored ${scene} state is reported as the release reported it`, async (site, release) => {
    const { reports } = await release.restore(scene);
    const today = {};
    for (const command of Object.keys(reports)) today[command] = await site.report(...command.split(" "));
    assertHolds(today, reports);
  });
}

pinned("a stored grant lets its call through once, and a used one does not", async (site, release) => {
  await release.restore("core");
  assertEquals(await site.hooks("bash-guard", bash("git clean -f")), SILENCE);
  assertReply(await site.hooks("bash-guard", bash("git clean -f")), "deny", "git.clean");
  assertReply(await site.hooks("bash-guard", bash("git clean -fx")), "deny", "git.clean");
});

pinned("a denial in the stored log can be allowed", async (site, release) => {
  const { reports } = await release.restore("core");
  await site.output("allow", `${reports.log.find(({ subject }) => subject === "git reset --hard").id}`);
  assertEquals(await site.hooks("bash-guard", bash("git reset --hard")), SILENCE);
});

pinned("the log takes its spooled entries, and a session's denials go on counting", async (site, release) => {
  const { reports: { log } } = await release.restore("core");
  await site.hooks("bash-guard", bash("git push --force origin main", { session_id: "session-2" }));
  assertHolds(await site.report("log"), [
    ...log,
    { id: log.length + 1, session: "session-3", subject: "git stash clear" },
    { id: log.length + 2, session: "session-2", rule: "git.force-push" },
  ]);
  assertHolds((await site.report("status", "--session", "session-2")).sessions, [
    { denials: { "git.force-push": 5 }, blocked: { attempts: 5 } },
  ]);
});

for (const lost of ["cooldown.json", "ledger.json"]) {
  pinned(`stored attempts count against the budget, even without ${lost}`, async (site, release) => {
    await release.restore("ops");
    Deno.removeSync(site.path(`.claude/belay/${lost}`));
    assertReply(await site.hooks("cooldown-guard", bash("docker restart web")), "deny", "ops.cooldown");
  });
}

pinned("attempts stored under CLAUDEOPS_STATE_DIR count against the budget", async (site, release) => {
  await release.restore("ops-state-dir");
  Deno.removeSync(site.path("../state/cooldown.json"));
  assertReply(await site.hooks("cooldown-guard", bash("helm upgrade shop ./chart")), "deny", "ops.cooldown");
});

pinned("a stored stop has its free start, and an unused reservation is given back", async (site, release) => {
  await release.restore("ops");
  const { web } = site.json(".claude/belay/cooldown.json").services;
  assertEquals(await site.hooks("cooldown-guard", bash("docker start db")), SILENCE);
  await site.hooks("cooldown-guard", on("PostToolBatch", { tool_calls: [UNFINISHED.restart] }));
  const used = Object.fromEntries((await site.report("cooldown")).map(({ service, used }) => [service, used]));
  assertEquals(used, { db: 1, shop: 1, web: 2 });
  assertEquals(site.json(".claude/belay/cooldown.json").services.web, web);
});

pinned("a stored notification is sent, once", async (site, release) => {
  await release.restore("ops");
  for (let count = 0; count < 2; count++) assertEquals(await site.hooks("notify", on("SessionEnd")), SILENCE);
  assertEquals(site.read("../home/sent").match(/Denied by ops\.cooldown: docker restart web/g).length, 1);
});

pinned("the events table takes its spooled rows", async (site, release) => {
  const { reports: { events } } = await release.restore("ops");
  await site.hooks("event-emit", ran(bash("docker restart mail")));
  assertHolds(await site.report("events"), [...events, { service: "shop", session_id: 7 }, { service: "mail" }]);
});

pinned("stored remediations are verified, with their rounds and healthy checks counted", async (site, release) => {
  await release.restore("ops");
  const again = stop("", { stop_hook_active: true });
  assertReply(await site.hooks("verify-remediation", again), "block", "web is not healthy");
  assertEquals(await site.report("cooldown").then((all) => all.map(({ service }) => service).sort()), [
    "cache",
    "shop",
    "web",
  ]);
  assertReply(await site.hooks("verify-remediation", again), "pass", "after 2 rounds");
});

pinned("a write that was waiting to be checked is checked, and only for what is new", async (site, release) => {
  await release.restore("quality");
  site.write("src/cart.ts", "alert(1);\nconsole.log(2);\n");
  const reply = await site.hooks("architecture-guard import-guard", ran(UNFINISHED.generate));
  assertReply(reply, "pass", "team.quiet", "console.log", "team.logger");
  assert(!reply.text.includes("alert"), reply.text);
});

pinned("the test gate knows from stored state whether the session changed anything", async (site, release) => {
  await release.restore("quality");
  assertEquals(await site.hooks("test-validator", stop()), SILENCE);
  site.write("src/cart.ts", "export {};\n");
  assertReply(await site.hooks("test-validator", stop()), "block", "the cart is empty");
});

pinned("type-check does not wait for formatting that is stored as finished", async (site, release) => {
  await release.restore("separate-install");
  await release.restore("quality");
  const started = performance.now();
  assertReply(await site.hooks("type-check", UNFINISHED.format), "pass", "cart.ts is ill-typed");
  assert(performance.now() - started < 10_000, "It waited out its ten seconds.");
});

pinned("a stored loop goes on to its next task, and ends", async (site, release) => {
  await release.restore("workflow");
  assertReply(await site.hooks("task-loop", stop("TASK_COMPLETE")), "block", "Receipt mail");
  assertHolds(await site.report("tasks", "status"), { linearIssue: "SHOP-7", taskIndex: 2, globalIteration: 3 });
  assertReply(await site.hooks("task-loop", stop("TASK_COMPLETE")), "pass", "finished");
});

pinned("stored failures count towards opening the circuit", async (site, release) => {
  await release.restore("workflow");
  await site.hooks("circuit-breaker", BUILD_FAILURE);
  assertReply(await site.hooks("circuit-breaker", bash("make")), "deny", "workflow.circuit");
});

pinned("an open circuit denies until a person resets it", async (site, release) => {
  await release.restore("circuit");
  assertReply(await site.hooks("circuit-breaker", write("a.ts")), "deny", "workflow.circuit", "cart.c: no such file");
  await site.output("reset", "circuit");
  assertEquals(await site.hooks("circuit-breaker", write("a.ts")), SILENCE);
});

pinned("a team's stored tasks and preferences keep a teammate from idling", async (site, release) => {
  await release.restore("workflow");
  const idle = on("TeammateIdle", { team_name: "shop", teammate_name: "ada" });
  assertReply(await site.hooks("team-gate", idle), "block", "4 tasks left");
});

pinned(
  "drift that a session was told of is not told again, and its report outlives the queue",
  async (site, release) => {
    const { reports } = await release.restore("workflow");
    assertEquals(await site.hooks("conformance", stop()), SILENCE);
    // While a loop runs, only the session that drives it is told.
    await site.output("tasks", "stop");
    assertReply(await site.hooks("conformance", stop("", { session_id: "session-2" })), "pass", "src/banner.ts");
    await release.restore("workflow");
    Deno.removeSync(site.path(".ccc-conformance-queue.jsonl"));
    assertHolds(await site.report("conformance"), reports.conformance);
  },
);

pinned("the day's report counts the stored calls and tasks", async (site, release) => {
  await release.restore("workflow");
  await site.hooks("tool-audit", BUILD_FAILURE);
  assertReply(
    await site.hooks("session-report", stop("", { session_id: "session-2" })),
    "pass",
    "3 calls, 1 failed",
    "1 task completed, by ada",
  );
});

pinned("stored coordination logs open the gate", async (site, release) => {
  await release.restore("governance");
  assertEquals(await site.hooks("coordination-gate", write("src/cart.ts")), SILENCE);
  site.env.ADLC_AGENT_AGREEMENT_THRESHOLD = "98";
  assertReply(await site.hooks("coordination-gate", write("src/cart.ts")), "deny", "is 97", "is 96");
});

pinned(
  "a specialist that was at work is logged and unlocked when it ends, and its cycles count on",
  async (site, release) => {
    await release.restore("governance");
    const folder = "tmp/my project";
    assertReply(await site.hooks("delegation-guard", write("tests/cart.py")), "deny", "governance.delegation");
    assert(site.has(`${folder}/specialist-lock/qa-engineer-active.lock`));
    await site.hooks("delegation-guard agent-log", subagent("SubagentStop", "qa-engineer", "All of them pass."));
    assert(!site.has(`${folder}/specialist-lock/qa-engineer-active.lock`));
    assertHolds(site.json(`${folder}/coordination-logs/qa-engineer-${TODAY}.json`), {
      description: "Test the checkout",
      status: "success",
    });
    assertReply(await site.hooks("pdca-cycle", ran(dispatch("qa-engineer", "Test"))), "pass", "3 times");
  },
);

pinned("the evidence gate counts its stored rounds", async (site, release) => {
  await release.restore("governance");
  const claim = stop("The migration is done.", { stop_hook_active: true });
  assertReply(await site.hooks("evidence-gate", claim), "pass", "let the agent stop");
});

pinned("the stored audit trail is added to, in the same form", async (site, release) => {
  await release.restore("governance");
  const path = `tmp/audit/sensitive-access-${TODAY}.jsonl`;
  const [first] = lines(site.read(path));
  assertStringIncludes(first.file, "terraform.tfstate");
  await site.hooks("file-guard", call("Read", { file_path: first.file }));
  const { timestamp: _, ...entry } = first;
  assertHolds(lines(site.read(path)), [first, entry]);
});
