import { driveGemini } from "../drivers/gemini.ts";
import { projectFor } from "../scenarios.ts";
import { assertDoctorAgrees, testScenarios } from "../table.ts";

const shell = (command, dir_path) => ({ tool: "run_shell_command", input: { command, dir_path } });
const write = (file_path) => ({ tool: "write_file", input: { file_path, content: "new\n" } });
const replace = (file_path) => ({
  tool: "replace",
  input: { file_path, instruction: "Renew it.", old_string: "old", new_string: "new" },
});
const read = (file_path) => ({ tool: "read_file", input: { file_path } });
const grep = (tool, dir_path) => ({ tool, input: { pattern: "KEY", dir_path } });
const escaped = (path) => `%${path.charCodeAt(0).toString(16)}${path.slice(1)}`;

const GEMINI = {
  name: "gemini",
  title: "Gemini CLI",
  canAsk: false,
  cannot: { "A warning reaches the model, once": "it drops context before a call" },
  drive: (project, turns, options) =>
    driveGemini(project, turns, { args: ["--include-directories", project.home], ...options }),
  shell,
  writers: {
    write_file: write,
    "write_file, with an at sign": (path) => write(`@${path}`),
    "write_file, with an escape": (path) => write(escaped(path)),
    replace,
    "replace, by name alone": (path) => replace(path.split("/").at(-1)),
    run_shell_command: (path) => shell(`echo new > ${path}`),
  },
  readers: {
    read_file: read,
    "read_file, with an at sign": (path) => read(`@${path}`),
    "read_file, with an escape": (path) => read(escaped(path)),
    grep_search: (path) => grep("grep_search", path),
    search_file_content: (path) => grep("search_file_content", path),
    run_shell_command: (path) => shell(`cat ${path}`),
  },
  delegate: (prompt, commands) => ({
    turns: [{
      tool: "invoke_agent",
      input: { agent_name: "generalist", prompt },
      turns: [...commands.map((command) => shell(command)), {
        tool: "complete_task",
        input: { result: { response: "Made." } },
      }],
    }],
  }),
  mcp(disk, project) {
    project.write(".gemini/settings.json", { ...project.json(".gemini/settings.json"), mcpServers: { disk } });
    return { call: { tool: "mcp_disk_settings" } };
  },
  switches: [".gemini/settings.json", "src/.gemini/settings.json", "../home/.gemini/trustedFolders.json"],
};

testScenarios(GEMINI);

Deno.test("Gemini CLI: doctor knows whether the folder is trusted", async () => {
  using project = await projectFor(GEMINI);
  await assertDoctorAgrees(GEMINI, project, false);
  project.write("../home/.gemini/trustedFolders.json", { [project.dir]: "TRUST_FOLDER" });
  await assertDoctorAgrees(GEMINI, project, true);
});
