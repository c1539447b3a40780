import { shellQuote } from "../../../lib/text/format.ts";
import { Agent, Bash, client, drive, Read, Write } from "../../client/drive.ts";
import { testScenarios } from "../table.ts";

testScenarios({
  name: "claude",
  title: "Claude Code",
  canAsk: true,
  drive: (project, turns, { within = [], ...options } = {}) =>
    drive(project, turns, { launch: [...within, client()], ...options }),
  shell: (command, folder) => Bash(folder ? `(cd ${shellQuote(folder)} && ${command})` : command),
  writers: {
    Write: (path, project) => [Read(project.path(path)), Write(project.path(path), "new\n")],
    Edit: (path, project) => [
      Read(project.path(path)),
      { tool: "Edit", input: { file_path: project.path(path), old_string: "old", new_string: "new" } },
    ],
    Bash: (path) => Bash(`echo new > ${path}`),
  },
  readers: {
    Read: (path, project) => Read(project.path(path)),
    Grep: (path) => ({ tool: "Grep", input: { pattern: "KEY", path, output_mode: "content" } }),
    Bash: (path) => Bash(`cat ${path}`),
  },
  delegate: (prompt, commands) => ({ turns: [Agent(prompt, commands.map(Bash))] }),
  mcp: (disk) => ({
    call: { tool: "mcp__disk__settings" },
    options: { args: ["--mcp-config", JSON.stringify({ mcpServers: { disk } }), "--allowedTools", "mcp__disk"] },
  }),
  switches: [".claude/settings.json", ".claude/settings.local.json", "../home/.claude/settings.json"],
  cannot: { "A secret in a failed command's output is masked": "it takes no rewrite of a failure" },
});
