import { assertEquals } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { judge } from "../../lib/runner/judge.ts";
import { allow, attempt, charged, FILE, GUARD, opsProject, POLICY, STOP } from "../support/ops.ts";
import { bash, load } from "../support/project.ts";

async function inTurn(project, commands) {
  const results = [];
  for (const command of commands) results.push(await attempt(project, command));
  return results.join(" ");
}

const after = (call) => ({ ...call, hook_event_name: "PostToolUse" });

Deno.test("past its budget a stack cannot be taken down, and can always be started", async () => {
  using project = opsProject();
  const verbs = [
    "restart",
    "restart",
    "down",
    "down && docker compose up -d",
    "up -d --force-recreate",
    "up -d",
    "start",
  ];
  assertEquals(await inTurn(project, verbs.map((verb) => `docker compose ${verb}`)), "ran ran deny deny deny ran ran");
});

Deno.test("the last of a budget takes a service down, and any way of bringing it back is free, once", async () => {
  for (const back of ["up -d", "up -d --build", "up -d --force-recreate", "restart"]) {
    using project = opsProject();
    const commands = ["restart", "down", back, "restart"].map((verb) => `docker compose -p app ${verb}`);
    assertEquals([await inTurn(project, commands), charged(project)], [
      "ran ran ran deny",
      "(all of app) (all of app)",
    ]);
  }
});

Deno.test("a way back that failed can be tried again, but a stop gives no endless restarts", async () => {
  using project = opsProject();
  await inTurn(project, ["docker compose restart a", "docker compose stop a"]);
  const failing = (command) => attempt(project, command, { error: "Exit code 1" });
  assertEquals([
    await failing("docker compose up -d --build a"),
    await failing("docker compose up -d --build a"),
    await failing("until curl x; do docker compose restart a; done"),
    await failing("docker compose restart a && curl x"),
    await failing("docker compose restart a && curl x"),
  ], ["ran", "ran", "deny", "ran", "deny"]);
});

Deno.test("a start passes in a loop, and when the budgets cannot be read", async () => {
  using project = opsProject({ [FILE]: "{" });
  assertEquals(await inTurn(project, ["until curl x; do docker start a; done", "docker stop a"]), "ran deny");
});

Deno.test("an event that is delivered twice counts once, with a call id or without", async () => {
  for (const extra of [{}, { tool_use_id: undefined }]) {
    using project = opsProject();
    const decisions = [];
    for (let round = 0; round < 3; round++) {
      const call = bash("docker restart web", extra);
      const answers = [await project.answer(call, GUARD), await project.answer(call, GUARD)];
      decisions.push(...answers.map(({ decision }) => decision ?? "pass"));
      for (const _ of answers[0].decision ? [] : answers) await project.answer(after(call), GUARD);
    }
    await project.answer(STOP, GUARD);
    assertEquals([decisions.join(" "), charged(project)], ["pass pass pass pass deny deny", "web web"]);
  }
});

Deno.test("without call ids, like calls side by side each count, and one that never ran is given back", async () => {
  using project = opsProject();
  const call = bash("docker restart web", { tool_use_id: undefined });
  const decisions = [];
  for (const sentAt of ["1", "2", "3"]) {
    const event = { ...readEvent(project.payload(call), project.env), sentAt };
    decisions.push((await judge(await load(GUARD), event, project.host)).verdicts[0]?.decision);
  }
  await project.answer(after(call), GUARD);
  await project.answer(STOP, GUARD);
  assertEquals([decisions, charged(project)], [[undefined, undefined, "deny"], "web"]);
});

Deno.test("two sessions may use the same call id", async () => {
  using project = opsProject();
  for (const session_id of ["a", "b"]) {
    await project.answer(bash("docker restart web", { tool_use_id: "1", session_id }), GUARD);
  }
  assertEquals(charged(project), "web web");
});

Deno.test("the attempt of an agent that died stays counted when its session is resumed", async () => {
  using project = opsProject();
  await project.answer(bash("docker restart web"), GUARD);
  for (const hook_event_name of ["SessionStart", "UserPromptSubmit", "Stop"]) {
    await project.answer({ hook_event_name, source: "resume" }, GUARD);
  }
  assertEquals(charged(project), "web");
});

Deno.test("a call that a person lets through counts before it runs, whichever rule had stopped it", async () => {
  using project = opsProject();
  project.time = undefined;
  const hooks = ["bash-guard", ...GUARD];
  await attempt(project, "docker restart web");
  for (const command of ["docker restart web; git clean -f", "docker restart web"]) {
    await allow(project, await project.answer(bash(command), hooks));
    assertEquals((await project.answer(bash(command), hooks)).decision, undefined);
  }
  assertEquals([await attempt(project, "docker restart web"), charged(project)], ["deny", "web web web"]);
});

Deno.test("a grant for another rule does not get a call past its budget, however often the event comes", async () => {
  using project = opsProject();
  project.time = undefined;
  const [hooks, call] = [["bash-guard", ...GUARD], bash("docker restart web; git clean -f")];
  await allow(project, await project.answer(call, hooks));
  await inTurn(project, ["docker restart web", "docker restart web"]);
  const decisions = [(await project.answer(call, hooks)).decision, (await project.answer(call, hooks)).decision];
  await project.answer(STOP, GUARD);
  assertEquals([decisions, charged(project)], [["deny", "deny"], "web web"]);
});

Deno.test("without call ids, each of two different calls side by side settles its own attempt", async () => {
  using project = opsProject();
  const [web, db] = ["web", "db"].map((name) => bash(`docker restart ${name}`, { tool_use_id: undefined }));
  const failed = { ...db, hook_event_name: "PostToolUseFailure", error: "Exit code 1" };
  for (const event of [web, db, failed, after(web), STOP]) await project.answer(event, GUARD);
  const { services } = project.json(FILE);
  assertEquals([charged(project), services.web.restarts[0].success, services.db.restarts[0].success], [
    "web db",
    true,
    false,
  ]);
});

Deno.test("doctor names a damaged cooldown.json or ledger", async () => {
  for (const file of [FILE, "../state/belay/ledger.json"]) {
    using project = opsProject({ [POLICY]: "profiles: [ops]", [file]: "{" });
    const { findings } = JSON.parse((await project.belay("doctor", "--json")).stdout);
    const { status, detail } = findings.find(({ check }) => check === "budgets");
    assertEquals([status, detail.startsWith(project.path(file))], ["fail", true]);
  }
});
