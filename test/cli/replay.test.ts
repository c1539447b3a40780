import { assertEquals, assertStringIncludes } from "@std/assert";
import { filesUnder } from "../release/snapshot.ts";
import { bash, Project } from "../support/project.ts";

const PUSH = ["Bash", { command: "git push origin main" }];
const user = (content, more = {}) => ({ type: "user", message: { content }, ...more });
const jsonLines = (lines) => lines.map((line) => JSON.stringify(line)).join("\n");

/** A call's line and its result's. `error` is what the model was told, if the call did not work. */
function called([name, input], error, more) {
  const id = crypto.randomUUID();
  return [
    { type: "assistant", message: { content: [{ type: "tool_use", id, name, input }] } },
    user([{ type: "tool_result", tool_use_id: id, is_error: !!error, content: error ?? "ok" }], more),
  ];
}

function transcript(sessionId, lines, minute = 0) {
  const timeOf = (second) => new Date(Date.UTC(2026, 0, 1, 0, minute, second));
  return jsonLines(lines.flat().map((line, index) => ({ sessionId, timestamp: timeOf(index), ...line })));
}

const replayed = async (project) => JSON.parse((await project.belay("replay", "past", "--json")).stdout);
const stopsBySession = ({ stopped }, sessions) =>
  Object.fromEntries(sessions.map((name) => [name, stopped.filter(({ session }) => session === name).length]));

Deno.test("replay takes an ask whose call ran for a yes, and one that was refused for a no", async () => {
  const firstPush = {
    worked: [1],
    failed: [1, "Exit code 128\ngit@example.invalid: Permission denied (publickey)."],
    declined: [2, "The user doesn't want to proceed with this tool use."],
    "denied-by-setting": [2, "Permission to use Bash with command git push has been denied."],
    "denied-by-hook": [2, "PreToolUse:Bash hook error: no"],
    "marked-as-denied": [2, "Not today.", { toolDenialKind: "user-rejected" }],
    interrupted: [2, "Exit code 137\n[Request interrupted by user for tool use]"],
    "never-reached-a-hook": [1, "<tool_use_error>Sibling tool call errored</tool_use_error>"],
  };
  using project = new Project();
  for (const [name, [, ...result]] of Object.entries(firstPush)) {
    project.write(`past/${name}.jsonl`, transcript(name, [called(PUSH, ...result), called(PUSH), called(PUSH)]));
  }
  assertEquals(
    stopsBySession(await replayed(project), Object.keys(firstPush)),
    Object.fromEntries(Object.entries(firstPush).map(([name, [stops]]) => [name, stops])),
  );
});

Deno.test("replay gives rates, shares a subagent's yes with its session, and writes nothing", async () => {
  const publish = called.bind(null, ["Bash", { command: "npm publish" }]);
  using project = new Project({
    "notes.txt": "not committed",
    "past/a.jsonl": transcript("a", [called(PUSH), publish(), publish()], 5),
    "past/a/subagents/agent-1.jsonl": transcript("a", [called(PUSH)]),
    "past/b.jsonl": transcript("b", [called(["Bash", { command: "rm notes.txt; echo ls > a.sh" }])]),
  });
  const before = filesUnder(project.root);
  const { stopped, counts: _, ...figures } = await replayed(project);
  assertEquals(stopped.map(({ call, transcript }) => [call, transcript]), [
    ["git push origin main", "past/a/subagents/agent-1.jsonl"],
    ["npm publish", "past/a.jsonl"],
    ["npm publish", "past/a.jsonl"],
  ]);
  assertEquals(figures, { calls: 5, sessions: 2, stopsPer1000Calls: 600, sessionsStopped: 1, percentOfSessions: 50 });
  assertStringIncludes((await project.belay("replay", "past")).stdout, "600 per 1,000 calls, in 1 of 2 sessions (50%)");
  assertEquals(filesUnder(project.root), before);
});

Deno.test("replay ignores what the live session remembered, and previews a policy in audit mode", async () => {
  using project = new Project({ "past/a.jsonl": transcript("session-1", [called(PUSH)]) });
  const push = bash(PUSH[1].command);
  await project.answer(push);
  await project.answer({ ...push, hook_event_name: "PostToolUse" });
  assertEquals((await project.answer(push)).decision, undefined);
  project.write(".claude/belay.yaml", "mode: audit\n");
  assertEquals((await replayed(project)).counts, { "git.push-protected": 1 });
});

Deno.test("replay remembers a yes in Copilot, and denies each time in clients that cannot ask", async () => {
  const [ids, { command }] = [["1", "2", "3"], PUSH[1]];
  using project = new Project({
    "past/events.jsonl": jsonLines(ids.flatMap((toolCallId) => [
      { type: "tool.execution_start", data: { toolCallId, toolName: "bash", arguments: { command } } },
      { type: "tool.execution_complete", data: { toolCallId, ...toolCallId === "1" && { error: { code: "denied" } } } },
    ])),
    "past/rollout-1.jsonl": jsonLines(ids.map((id) => ({
      payload: { type: "function_call", call_id: `c${id}`, name: "shell", arguments: JSON.stringify({ command }) },
    }))),
    "past/chats/session.jsonl": jsonLines(
      ids.map((id) => ({
        type: "gemini",
        toolCalls: [{ id: `g${id}`, name: "run_shell_command", args: { command } }],
      })),
    ),
  });
  const { stopped } = await replayed(project);
  const decisionsOf = (name) => stopped.filter(({ client }) => client === name).map(({ decision }) => decision).join();
  assertEquals(["copilot", "codex", "gemini"].map(decisionsOf), ["ask,ask", "deny,deny,deny", "deny,deny,deny"]);
});

Deno.test("replay reads the person's prompts, and no other line in the user's name", async () => {
  const said = "update CLAUDE.md";
  const firstLine = {
    typed: ["ask", user(said)],
    "in-blocks": ["ask", user([{ type: "image" }, { type: "text", text: said }])],
    command: ["ask", user("<command-message>init</command-message>\n<command-name>/init</command-name>")],
    arguments: ["ask", user(`<command-name>/do</command-name>\n<command-args>${said}</command-args>`)],
    "mid-turn": ["ask", { attachment: { type: "queued_command", commandMode: "prompt", prompt: said } }],
    skill: ["deny,deny", user(said, { isMeta: true })],
    summary: ["deny,deny", user(said, { isCompactSummary: true })],
    subagent: ["deny,deny", user(said, { isSidechain: true })],
    notification: ["deny,deny", user(`<task-notification>${said}</task-notification>`)],
    output: ["deny,deny", user([{ type: "tool_result", tool_use_id: "1", content: said }])],
  };
  const edit = ["Write", { file_path: "CLAUDE.md", content: "x" }];
  using project = new Project();
  for (const [name, [, line]] of Object.entries(firstLine)) {
    project.write(`past/${name}.jsonl`, transcript(name, [line, called(edit), called(edit)]));
  }
  const { stopped } = await replayed(project);
  for (const [name, [decisions]] of Object.entries(firstLine)) {
    assertEquals(
      stopped.filter(({ session }) => session === name).map(({ decision }) => decision).join(),
      decisions,
      name,
    );
  }
});
