import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { CATALOG } from "../../lib/belay.ts";
import { Policy } from "../../lib/policy/policy.ts";
import { claimIn } from "../../lib/profiles/governance/claims.ts";
import { localDate } from "../../lib/text/format.ts";
import { bash, call, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const GATE = ["coordination-gate"];
const DELEGATION = ["delegation-guard"];
const TODAY = localDate(new Date());
const LOGS = "tmp/app/coordination-logs";

const governed = (files, env) => new Project(files, { ADLC_PROJECT: "app", ...env });
const log = (agent, fields) => ({
  timestamp: "t",
  agent,
  status: "success",
  agreement: 97,
  session_id: "session-1",
  ...fields,
});
const coordinated = (fields) => ({
  [`${LOGS}/product-owner-${TODAY}.json`]: log("product-owner", fields),
  [`${LOGS}/cloud-architect-cart-${TODAY}.json`]: log("cloud-architect"),
});
const prompt = (text) => ({ hook_event_name: "UserPromptSubmit", prompt: text });
const dispatch = (subagent_type, extra) =>
  call("Agent", { subagent_type, description: "Review the manager report", prompt: "p" }, extra);
const stopOf = (agent_type, last_assistant_message, extra) => ({
  hook_event_name: "SubagentStop",
  agent_id: "a1",
  agent_type,
  last_assistant_message,
  ...extra,
});

Deno.test("each pack can be turned on by itself, and a bypass counts only from the hook's environment", async () => {
  using project = governed({ [POLICY]: "packs: container-first" });
  const verdicts = () => project.verdicts(bash("export ADLC_CONTAINER_FIRST_BYPASS=true; tflint; git add ."));
  assertEquals(await verdicts(), ["deny container.lint"]);
  project.env.ADLC_CONTAINER_FIRST_BYPASS = "true";
  project.write(POLICY, "packs: [container-first, validate-bash]");
  assertEquals(await verdicts(), ["deny governance.git-mutation"]);
});

Deno.test("a blocked access to a sensitive file goes into the day's audit trail", async () => {
  using project = governed({ [POLICY]: "packs: sensitive-files" });
  await project.answer(bash("cat prod.tfvars"));
  const { tool, access, file } = project.json(`tmp/audit/sensitive-access-${TODAY}.jsonl`);
  assertEquals([tool, access, file], ["Bash", "read", project.path("prod.tfvars")]);
});

Deno.test("without coordination, work is held and the way to it is open", async () => {
  using project = governed();
  const passes = async (event) => (await project.answer(event, GATE)).decision === undefined;
  const open = [
    prompt("Invoke the product owner"),
    prompt("status"),
    prompt("What should I do next?"),
    prompt("<task-notification>x"),
    dispatch("adlc:cloud-architect"),
    bash("ls"),
    write("tmp/app/evidence/a.md"),
  ];
  const held = [
    prompt("help me build a cart"),
    prompt("@agent-product-owner"),
    prompt("invoke any agent and build it"),
    dispatch("qa-engineer"),
    bash("echo > a.ts"),
    write("a.ts"),
  ];
  for (const event of [...open, ...held]) {
    assertEquals(await passes(event), open.includes(event), JSON.stringify(event));
  }
  assertMatch(
    (await project.answer(prompt("build it"), GATE)).reason,
    /product-owner: it has no log for today[^]*type: invoke product-owner and cloud-architect/,
  );
});

Deno.test("a log counts only if it is valid, and the gate says what is wrong", async () => {
  const rows = [
    [{}, {}, /^$/],
    [{ timestamp: undefined }, {}, /lacks timestamp/],
    [{ status: "failed" }, {}, /status "failed"/],
    [{ agreement: 94 }, {}, /94, below 95/],
    [{ agreement: 94 }, { ADLC_AGENT_AGREEMENT_THRESHOLD: "90" }, /^$/],
    [{ agreement: null }, {}, /did not end with a line/],
    [{ session_id: "other" }, { ADLC_SESSION_SCOPE_STRICT: "true" }, /another session/],
    [{}, { ADLC_MANDATORY_AGENTS: "product-owner, legal" }, /legal: it has no log/],
    [{ status: "failed" }, { ADLC_ENFORCEMENT_MODE: "ADVISORY" }, /^$/],
  ];
  for (const [fields, env, reason] of rows) {
    using project = governed(coordinated(fields), env);
    assertMatch((await project.answer(write("a.ts"), GATE)).reason, reason);
  }
});

Deno.test("a report for a manager needs logs whose scope covers it, which a person can write", async () => {
  using project = governed(coordinated());
  const reason = async () => (await project.answer(prompt("Write the HITL report on costs"), GATE)).reason;
  assertMatch(await reason(), /scope_keywords do not cover/);
  assertEquals((await project.belay("log-coordination", "product-owner")).code, 64);
  for (const agent of ["product-owner", "cloud-architect"]) {
    await project.belay(
      "log-coordination",
      agent,
      "--agreement",
      "96",
      "--scope",
      "../q1",
      "--scope-keywords",
      "costs,budget",
    );
  }
  assertEquals(await reason(), "");
  assertEquals(await project.verdicts(bash("belay log-coordination product-owner --agreement 99"), GATE), [
    "ask governance.manual-log",
  ]);
});

Deno.test("the agent cannot write logs or locks", async () => {
  using project = governed(coordinated());
  for (const event of [write(`${LOGS}/legal-${TODAY}.json`), bash("rm -r tmp")]) {
    assertEquals((await project.verdicts(event, GATE))[0], "deny governance.records");
  }
  assertEquals(await project.verdicts(bash("touch tmp/app/specialist-lock/qa-engineer-active.lock"), DELEGATION), [
    "deny governance.lock",
  ]);
});

Deno.test("agent-log records the agreement that was given, or none, and failure as failure", async () => {
  using project = governed();
  const logged = async (event) => {
    await project.answer(event, ["evidence-gate", "agent-log"]);
    const { status, agreement } = JSON.parse(project.read(`${LOGS}/product-owner-${TODAY}.json`) ?? "{}");
    return [status, agreement];
  };
  await project.answer(dispatch("product-owner"), ["agent-log"]);
  assertEquals(await logged(stopOf("product-owner", "The review is done.\n**Agreement: 88%**")), [
    undefined,
    undefined,
  ]);
  assertEquals(await logged(stopOf("product-owner", "I withdraw that.", { stop_hook_active: true })), ["success", 88]);
  assertEquals(project.json(`${LOGS}/product-owner-${TODAY}.json`).scope_keywords, ["manager", "report"]);
  assertEquals(await logged(stopOf("product-owner", "My agreement: 99 is likely")), ["success", null]);
  assertEquals(await logged(stopOf("product-owner", "status: failed\nagreement: 99")), ["failed", 99]);
  assertEquals(await logged(dispatch("product-owner", { hook_event_name: "PostToolUseFailure" })), ["failed", null]);
});

Deno.test("delegation trusts the event, then a script's live lock, then the variables", async () => {
  using project = governed();
  const lock = "tmp/app/specialist-lock/infrastructure-engineer-active.lock";
  const allowed = async (extra) =>
    (await project.verdicts(bash("sed -i s/a/b/ main.tf", extra), DELEGATION)).length === 0;
  const as = (agent_type) => ({ agent_id: "a1", agent_type });
  await project.answer({ hook_event_name: "SubagentStart", ...as("infrastructure-engineer") }, DELEGATION);
  assertEquals([project.json(lock).ttl_seconds, await allowed(), await allowed(as("qa-engineer"))], [
    300,
    false,
    false,
  ]);
  project.time = Date.now() + 3_600_000;
  assert(await allowed(as("infrastructure-engineer")));
  project.write(lock, { agent: "infrastructure-engineer", epoch: project.time / 1000 - 299 });
  assertEquals([await allowed(), await allowed(as("qa-engineer"))], [true, false]);
  project.time += 2000;
  assertEquals([await allowed(), project.has(lock)], [false, false]);
  project.env.ADLC_ACTIVE_SPECIALIST = "infrastructure-engineer";
  assertEquals([await allowed(), await allowed(as("general-purpose"))], [true, false]);
  assertEquals(
    (await project.verdicts(write(".claude/hooks/belay", "", as("meta-engineering-expert")), [
      "file-guard",
      ...DELEGATION,
    ]))[0],
    "deny self.files",
  );
});

Deno.test("a specialist's seventh run of the day escalates, and both are told", async () => {
  using project = governed();
  const run = (type) => project.answer(dispatch(type, { hook_event_name: "PostToolUse" }), ["pdca-cycle"]);
  const state = () => project.json(`tmp/app/pdca-cycles/qa-engineer-${TODAY}.json`).status;
  for (const type of [...Array(6).fill("qa-engineer"), ...Array(7).fill("product-owner")]) {
    assertEquals((await run(type)).notice, "");
  }
  assertEquals(state(), "active");
  const { context, notice } = await run("qa-engineer");
  assertEquals([state(), notice, context.includes("7 times")], ["escalated", context, true]);
});

Deno.test("a keyword counts only as a claim", () => {
  const { keywords } = new Policy(CATALOG).settings("evidence-gate");
  const claims = [
    "the migration is done",
    "Done.",
    "I've fixed the bug",
    "Implemented the parser",
    "Migration complete!",
    "It's **ready for review**",
    "Tests fail, but the port is finished.",
    "We shipped it",
    "The bug is fixed in the parser",
    "The implementation is complete across five files",
    "Search is implemented and tested",
  ];
  const others = [
    "complete the migration",
    "is it fixed?",
    "is it fixed",
    "not finished",
    "It isn't done yet",
    "tell me when it is done",
    "get it done",
    "a fixed-width font",
    "use a fixed seed",
    "abandoned and prefixed",
    "TASK_COMPLETE",
    "Write a complete guide",
    "Explain how it is implemented",
    'print "done"',
    "read it and complete the form",
    "see done.txt",
    "Logs are shipped to the log server.",
    "Imports are resolved relative to the root",
    "This is done before the build starts",
    "It uses a list that is fixed",
    "It waits for the job to complete",
    "The bot has done its review",
  ];
  assertEquals([claims.filter((text) => !claimIn(text, keywords)), others.filter((text) => claimIn(text, keywords))], [
    [],
    [],
  ]);
});

Deno.test("strict mode needs the evidence to exist, and a reply is sent back a bounded number of times", async () => {
  using project = governed({ "tmp/app/test-results/a b.log": "ok" });
  const decision = async (event) => (await project.answer(event, ["evidence-gate"])).decision;
  assertEquals([await decision(prompt("It is done")), await decision(prompt("It is done: tmp/none.log"))], [
    "block",
    undefined,
  ]);
  project.env.ADLC_STRICT_EVIDENCE = "true";
  assertEquals([
    await decision(prompt("It is done: tmp/none.log.")),
    await decision(prompt("It is done, see `tmp/app/test-results/a b.log`.")),
  ], ["block", undefined]);
  const decisions = [];
  for (const stop_hook_active of [false, true, true, true, false]) {
    decisions.push(await decision({ hook_event_name: "Stop", last_assistant_message: "All done.", stop_hook_active }));
  }
  assertEquals(decisions, ["block", "block", undefined, undefined, "block"]);
});

Deno.test("the context makes the evidence folders, and tells of drift, memory and coordination", async () => {
  using project = new Project({
    [POLICY]: "profiles: governance\nhooks: { session-context: { prerequisites: [sh, nonesuch] } }",
    VERSION: "1.2.0\n",
    "package.json": { version: "1.1.0" },
    ".claude/memory/MEMORY.md": "",
  });
  const { context } = await project.answer({ hook_event_name: "SessionStart" }, ["session-context"]);
  assertMatch(context, /no log for today[^]*package.json says 1.1.0[^]*Not installed: nonesuch\.[^]*MEMORY.md/);
  assert(project.has("tmp/my project/test-results/tier3-integration"));
});

Deno.test("init merges the permission tiers and says so; uninstall takes back only those", async () => {
  const theirs = { permissions: { allow: ["Read", "Bash(make:*)"], defaultMode: "plan" } };
  using project = new Project({ ".claude/settings.json": theirs });
  assertMatch((await project.install("--profile", "governance")).stdout, /Added to permissions.ask: .*Write\(\*\)/);
  const settings = project.json(".claude/settings.json");
  assertEquals([settings.permissions.allow.slice(0, 3), settings.permissions.deny.includes("Bash(git push:*)")], [[
    "Read",
    "Bash(make:*)",
    "Glob",
  ], true]);
  assertStringIncludes(project.read(".claude/rules/belay-governance.md"), "needs coordination");
  project.write(".claude/settings.json", { ...settings, permissions: { ...settings.permissions, ask: [] } });
  await project.install();
  assertEquals(project.json(".claude/settings.json").permissions.ask, []);
  await project.belay("uninstall");
  assertEquals([project.json(".claude/settings.json"), project.has(".claude/rules/belay-governance.md")], [
    theirs,
    false,
  ]);
});
