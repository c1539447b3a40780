// Cursor has never been run with Belay. These payloads follow its documentation.
import { assertEquals, assertMatch } from "@std/assert";
import { readEvent } from "../../lib/agents/cursor/event.ts";
import { CURSOR } from "../../lib/agents/cursor/mod.ts";
import { Project } from "../support/project.ts";
import { replyTo, ruleIn } from "./payloads.ts";

const POLICY = `
rules:
  - { id: team.schema, write: ./db/, decision: deny, reason: It is generated. }
  - { id: team.docs, write: ./docs/, decision: ask, reason: A person should see this. }
`;

const event = (project, hook_event_name, fields) => ({
  hook_event_name,
  conversation_id: "conversation-1",
  cursor_version: "3.15.6",
  workspace_roots: [project.dir],
  cwd: "",
  ...fields,
});
const tool = (project, tool_name, tool_input) => event(project, "preToolUse", { tool_name, tool_input });

Deno.test("Cursor: each tool that writes, deletes or reads is judged", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY, "db/a.sql": "a", ".env": "" });
  const file_path = project.path("db/a.sql");
  const calls = [
    ["team.schema", tool(project, "Write", { file_path, content: "b" })],
    ["team.schema", tool(project, "StrReplace", { path: file_path, old_string: "a", new_string: "b" })],
    ["team.schema", tool(project, "Delete", { file_path })],
    ["team.schema", tool(project, "ApplyPatch", "*** Begin Patch\n*** Delete File: db/a.sql\n*** End Patch")],
    ["team.schema", event(project, "beforeShellExecution", { command: "echo b > a.sql", cwd: project.path("db") })],
    [
      "team.schema",
      event(project, "beforeMCPExecution", { tool_name: "write_file", tool_input: '{"path":"db/a.sql"}' }),
    ],
    ["files.env", tool(project, "Read", { file_path: ".env" })],
    ["files.env", tool(project, "Grep", { pattern: "KEY", file_path: ".env" })],
    ["files.env", event(project, "beforeReadFile", { file_path: project.path(".env") })],
    [undefined, tool(project, "Write", { file_path: project.path("src/a.ts"), content: "b" })],
  ];
  for (const [rule, call] of calls) {
    assertEquals(ruleIn(await replyTo("cursor", project, call, { env: {} })), rule, JSON.stringify(call));
  }
});

Deno.test("Cursor: an ask is a denial in the event that does not enforce one", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  const written = await replyTo("cursor", project, tool(project, "Write", { file_path: "docs/a.md", content: "" }));
  assertEquals(written.permission, "deny");
  assertMatch(written.user_message, /belay allow \d/);
  const run = await replyTo("cursor", project, event(project, "beforeShellExecution", { command: "touch docs/a.md" }));
  assertEquals(run.permission, "ask");
});

Deno.test("Cursor: a command that fires two events is judged in one, once both are wired", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  const general = tool(project, "Shell", { command: "touch db/a.sql" });
  assertEquals(ruleIn(await replyTo("cursor", project, general)), "team.schema");
  await project.install("--agent", "cursor");
  assertEquals(await replyTo("cursor", project, general), {});
  const [{ command, failClosed }] = project.json(".cursor/hooks.json").hooks.beforeShellExecution;
  const wired = async (text) => {
    const stdin = `\uFEFF${JSON.stringify(event(project, "beforeShellExecution", { command: text }))}`;
    return (await project.spawn(["/bin/sh", "-c", command], stdin)).stdout;
  };
  assertEquals([failClosed, await wired("ls"), ruleIn(await wired("touch db/a.sql"))], [true, "{}", "team.schema"]);
});

Deno.test("Cursor: a failed command is a failure, and a stop is held by a follow-up", () => {
  using project = new Project();
  const read = (name, fields) => readEvent(event(project, name, fields), {}, project.host.files);
  const after = (exitCode) =>
    read("postToolUse", {
      tool_name: "Shell",
      tool_input: { command: "ls" },
      tool_output: JSON.stringify({ exitCode }),
    });
  assertEquals([after(0).name, after(2).name], ["PostToolUse", "PostToolUseFailure"]);
  const { stdout } = CURSOR.reply(read("stop", { status: "completed" }), {
    hold: { decision: "deny", reason: "Red." },
  });
  const prompt = JSON.parse(stdout).followup_message;
  assertMatch(prompt, /Red\.$/);
  assertEquals([read("beforeSubmitPrompt", { prompt }).name, read("stop", { status: "aborted" }).name], [
    "Other",
    "Other",
  ]);
});
