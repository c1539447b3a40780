import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ordersWork } from "../../lib/profiles/governance/prompts.ts";
import { asksForReport } from "../../lib/profiles/governance/reports.ts";
import { bash, Project, write } from "../support/project.ts";

const stop = (last_assistant_message, extra) => ({ hook_event_name: "Stop", last_assistant_message, ...extra });

function assertSorts(test, yes, no) {
  assertEquals([yes.filter((text) => !test(text)), no.filter(test)], [[], []]);
}

Deno.test("only a plain order is a work prompt", () => {
  assertSorts(ordersWork, [
    "Build the cart",
    "can you add a test?",
    "ok, let's implement this",
    "I need you to fix the login",
    "Why is it slow? Please optimise it.",
    "run lint and fix the issues",
    "1. rename foo to bar",
    "could you add tests?",
    "Fix the login. Is that much work?",
    "remove files that are unused",
  ], [
    "can you explain how the cart works?",
    "was the migration run?",
    "what is the status",
    "continue",
    "/review",
    "Port 8080 is busy",
    "clean install fails on mac, why?",
    "merge conflicts: do we have any?",
    "Deploy script exits 1 every time. Why?",
    "how do I build and deploy it",
    "build fails on main, any idea why",
    "make sure you read the docs first",
    "update me on the release",
    "it would start and create two rows",
    'what does "delete the cache" mean here',
    "explain this:\n```\nremove the file\n```",
    "wie funktioniert der Warenkorb",
  ]);
});

Deno.test("a report is for a person in charge only if the prompt asks for one", () => {
  assertSorts(asksForReport, [
    "Write the HITL report on costs",
    "prepare a status report for my manager",
    "I need the executive summary report by noon",
    "Can you draft the manager's report?",
  ], [
    "Fix the bug report page in the package manager",
    "the package manager reports a conflict",
    "Fix the manager report page",
    "add a report to the state management docs",
    "where is the manager report kept?",
  ]);
});

Deno.test("a question passes with the reminder, and code that the answer quotes from a file is not sent back", async () => {
  using project = new Project({ "src/cart.ts": "export function total(items) {\n  return sum(items);\n}\n" });
  const answer = (event) => project.answer(event, ["coordination-gate"]);
  const { decision, context } = await answer({ hook_event_name: "UserPromptSubmit", prompt: "was the migration run?" });
  assertEquals(decision, undefined);
  assertMatch(context, /no log for today[^]*Before any other work/);
  const reply = (code) => stop(`See \`cart.ts:1\`:\n\`\`\`ts\n${code}\n\`\`\``);
  assertEquals((await answer(reply("function total(items) {\nreturn sum(items);\n}"))).decision, undefined);
  assertEquals((await answer(reply("const tax = total(items) * RATE;"))).decision, "block");
});

Deno.test("evidence is what can be checked: a file, a commit that exists, or a link", async () => {
  using project = new Project({ "src/cart.ts": "", "docs/a b.md": "" });
  project.commit();
  const packed = project.git("rev-parse", "--short", "HEAD").trim();
  project.git("gc", "-q");
  project.commit();
  const loose = project.git("rev-parse", "HEAD").trim();
  const passes = async (text) => {
    const event = stop(`Done. ${text}`, { session_id: crypto.randomUUID() });
    return !(await project.answer(event, ["evidence-gate"])).decision;
  };
  const onDisk = [
    "See src/cart.ts:12.",
    "It is in **cart.ts**",
    "See `docs/a b.md`",
    `Commit ${packed}.`,
    `(${loose})`,
  ];
  const elsewhere = ["https://example.com/a/b/pull/7", "Opened PR #12", "See out/results.json"];
  const none = [
    "The code now calls response.json() first.",
    "It calls `await res.json()` on Node.js",
    "See src/nothing.ts",
    "It is all in src/",
    "Commit 1234abc.",
    "I added a screenshot button.",
    "All 14 tests pass.",
  ];
  for (const text of [...onDisk, ...elsewhere, ...none]) assertEquals(await passes(text), !none.includes(text), text);
  project.env.ADLC_STRICT_EVIDENCE = "true";
  for (const text of [...onDisk, ...elsewhere]) assertEquals(await passes(text), onDisk.includes(text), text);
});

Deno.test("a test run is evidence if this session saw it pass", async () => {
  using project = new Project();
  const ran = (command, stdout = "", more) =>
    bash(command, { hook_event_name: "PostToolUse", tool_response: { stdout, ...more } });
  const changed = write("a.ts", "", { hook_event_name: "PostToolUse" });
  const broke = bash("npm test", { hook_event_name: "PostToolUseFailure" });
  const reason = async (calls, message = "Done. The tests pass.") => {
    const session_id = crypto.randomUUID();
    for (const call of calls) await project.answer({ ...call, session_id }, ["evidence-gate"]);
    return (await project.answer(stop(message, { session_id }), ["evidence-gate"])).reason;
  };
  const runs = [
    "npm test",
    "cd web && pnpm run test:unit",
    "python3 -m pytest -q | tail",
    "uv run pytest",
    "npx vitest run",
    "go test ./...",
    "make check",
    "./gradlew :app:test",
  ];
  for (const command of runs) assertEquals(await reason([ran(command, "3 passed, 0 failed")]), "", command);
  for (const command of ["echo npm test", "test -f a", "npm install jest", "pytest --collect-only", "cat tests/a.py"]) {
    assertStringIncludes(await reason([ran(command)]), "no test run was seen", command);
  }
  assertStringIncludes(await reason([ran("npm test", "", { backgroundTaskId: "1" })]), "no test run was seen");
  assertStringIncludes(await reason([ran("npm test"), broke]), "last test run failed");
  assertStringIncludes(await reason([ran("pytest | tail", "2 failed, 3 passed")]), "last test run failed");
  assertEquals([await reason([ran("npm test")], "Done."), await reason([ran("npm test"), changed])], ["", ""]);
  assertStringIncludes(await reason([ran("npm test"), changed], "Done."), "names no evidence");
});
