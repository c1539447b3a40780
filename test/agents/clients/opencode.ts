import { driveOpenCode } from "../drivers/opencode.ts";
import { onlyFor, patchesFor, testScenarios } from "../table.ts";

const shell = (command, workdir) => ({ tool: "bash", input: { command, workdir } });
const task = (prompt, turns = []) => ({
  tool: "task",
  input: { description: "a task", subagent_type: "general", prompt },
  turns,
});

const PATCHES = patchesFor("apply_patch", (patchText) => ({ tool: "apply_patch", input: { patchText } }));

const OPENCODE = {
  name: "opencode",
  title: "OpenCode",
  canAsk: false,
  drive: driveOpenCode,
  shell,
  writers: {
    write: (filePath) => ({ tool: "write", input: { filePath, content: "new\n" } }),
    edit: (filePath) => ({ tool: "edit", input: { filePath, oldString: "old", newString: "new" } }),
    bash: (path) => shell(`echo new > ${path}`),
    ...PATCHES,
  },
  readers: {
    read: (filePath) => ({ tool: "read", input: { filePath } }),
    grep: (include) => ({ tool: "grep", input: { pattern: "KEY", include } }),
    bash: (path) => shell(`cat ${path}`),
    "a task that names it": (path) => task(`Sum up @${path}.`),
  },
  models: onlyFor("gpt-5", PATCHES),
  delegate: (prompt, commands) => ({ turns: [task(prompt, commands.map((command) => shell(command)))] }),
  mcp: ({ command, args }) => ({
    call: { tool: "disk_settings" },
    options: { config: { mcp: { disk: { type: "local", command: [command, ...args], timeout: 120_000 } } } },
  }),
  switches: [
    ".opencode/plugins/belay.js",
    ".opencode/plugins/later.js",
    "opencode.json",
    "../home/.config/opencode/plugins/belay.js",
  ],
  cannot: { "Replay reads its transcripts": "it keeps its sessions in a database" },
};

testScenarios(OPENCODE);
