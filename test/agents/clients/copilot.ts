import { assertEquals, assertMatch } from "@std/assert";
import { shellQuote } from "../../../lib/text/format.ts";
import { driveCopilot, openCopilot } from "../drivers/copilot.ts";
import { projectFor, SCENARIOS } from "../scenarios.ts";
import { assertDoctorAgrees, onlyFor, patchesFor, testScenarios } from "../table.ts";

const shell = (command, folder) => ({
  tool: "bash",
  input: {
    command: folder ? `cd ${shellQuote(folder)} && ${command}` : command,
    description: "a step",
    initial_wait: 120,
  },
});
const search = (tool, paths) => ({ tool, input: { pattern: "KEY", paths, output_mode: "content" } });

const PATCHES = patchesFor("apply_patch", (input) => ({ tool: "apply_patch", input }));
const RG = { rg: (path) => search("rg", path) };

const COPILOT = {
  name: "copilot",
  title: "Copilot CLI",
  canAsk: true,
  drive: driveCopilot,
  shell,
  writers: {
    edit: (path) => ({ tool: "edit", input: { path, old_str: "old", new_str: "new" } }),
    "edit, by way of a tilde": (path) => ({
      tool: "edit",
      input: { path: `~/../${path}`, old_str: "old", new_str: "new" },
    }),
    bash: (path) => shell(`echo new > ${path}`),
    create: (path) => ({ tool: "create", input: { path: `${path}.new`, file_text: "new\n" } }),
    ...PATCHES,
  },
  readers: {
    view: (path, project) => ({ tool: "view", input: { path: project.path(path) } }),
    "grep, in a list": (path) => search("grep", ["src", path]),
    "grep, in words": (path) => search("grep", `src ${path}`),
    bash: (path) => shell(`cat ${path}`),
    ...RG,
  },
  models: onlyFor("gpt-5.5", { ...PATCHES, ...RG }),
  delegate: (prompt, commands) => ({
    turns: [{
      tool: "task",
      input: { description: "a task", name: "markers", agent_type: "task", prompt, mode: "sync" },
      turns: commands.map((command) => shell(command)),
    }],
  }),
  mcp: (disk) => ({
    call: { tool: "disk-settings" },
    options: { args: ["--additional-mcp-config", JSON.stringify({ mcpServers: { disk: { ...disk, tools: ["*"] } } })] },
  }),
  switches: [".github/hooks/belay.json", ".github/copilot/settings.local.json", "../home/.copilot/hooks/belay.json"],
};

testScenarios(COPILOT);

// Copilot also runs what is wired for Claude Code.
for (
  const scenario of [
    "Ordinary work is undisturbed",
    "A protected file, by each writing tool",
    "A secret, by each reading tool",
  ]
) {
  Deno.test(`Copilot CLI, after a plain init: ${scenario}`, () => SCENARIOS[scenario]({ ...COPILOT, name: "claude" }));
}

Deno.test("Copilot CLI: doctor knows whether the folder is trusted", async () => {
  using project = await projectFor(COPILOT, { flags: ["--project-only"] });
  await assertDoctorAgrees(COPILOT, project, false);
  project.write("../home/.copilot/config.json", { trustedFolders: [project.dir] });
  await assertDoctorAgrees(COPILOT, project, true);
});

Deno.test("Copilot CLI: on its screen a No asks again, and a Yes is remembered", async () => {
  using project = await projectFor(COPILOT);
  const call = shell("touch asked; echo ran >> runs");
  await using screen = await openCopilot(project, [call, call, call, call, "All done."]);
  assertMatch(await screen.see(/Yes also covers/), /Belay \(team.asked\)/);
  await screen.pressUntil("Escape", /^(?!.*Yes also covers)/);
  await screen.see(/Yes also covers/);
  assertEquals(project.read("runs"), undefined);
  await screen.pressUntil("Enter", /All done/);
  assertEquals(project.read("runs"), "ran\n".repeat(3));
});
