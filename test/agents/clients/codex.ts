import { assert, assertEquals, assertMatch } from "@std/assert";
import { driveCodex, hooksListedByCodex } from "../drivers/codex.ts";
import { projectFor } from "../scenarios.ts";
import { assertDoctorAgrees, onlyFor, patchesFor, testScenarios } from "../table.ts";

const CODE_MODEL = "gpt-6.3-astra";

const shell = (cmd, workdir) => ({ tool: "exec_command", input: { cmd, workdir } });
const patch = (input) => ({ tool: "apply_patch", input });
const inCode = ({ tool, input }) => ({ tool: "exec", input: `text(await tools.${tool}(${JSON.stringify(input)}))` });
const update = (path) => `*** Begin Patch\n*** Update File: ${path}\n@@\n-old\n+new\n*** End Patch`;

const FROM_CODE = { "a patch from JavaScript": (path) => inCode(patch(update(path))) };
const READ_FROM_CODE = { "a command from JavaScript": (path) => inCode(shell(`cat ${path}`)) };

const CODEX = {
  name: "codex",
  title: "Codex",
  canAsk: false,
  drive: driveCodex,
  shell,
  writers: {
    ...patchesFor("apply_patch", patch),
    exec_command: (path) => shell(`echo new > ${path}`),
    "a patch in the shell": (path) => shell(`cd src && apply_patch <<'EOF'\n${update(`../${path}`)}\nEOF`),
    ...FROM_CODE,
  },
  readers: {
    exec_command: (path) => shell(`cat ${path}`),
    view_image: (path) => ({ tool: "view_image", input: { path } }),
    ...READ_FROM_CODE,
  },
  showsNoText: ["view_image"],
  models: onlyFor(CODE_MODEL, { ...FROM_CODE, ...READ_FROM_CODE }),
  delegate: (message, commands) => ({
    options: { model: CODE_MODEL },
    turns: [
      {
        tool: "spawn_agent",
        namespace: "collaboration",
        input: { task_name: "markers", message, fork_turns: "none" },
        turns: commands.map((command) => inCode(shell(command))),
      },
      { tool: "wait_agent", namespace: "collaboration", input: { timeout_ms: 120_000 } },
    ],
  }),
  mcp({ command, args }) {
    const server = `command=${JSON.stringify(command)},args=${
      JSON.stringify(args)
    },required=true,startup_timeout_sec=120`;
    return {
      call: { tool: "settings", namespace: "mcp__disk" },
      options: { args: ["-c", `mcp_servers.disk={${server},default_tools_approval_mode="approve"}`] },
    };
  },
  switches: [".codex/hooks.json", ".codex/config.toml", "src/.codex/config.toml", "../home/.codex/hooks.json"],
};

testScenarios(CODEX);

const USER_CONFIG = "../home/.codex/config.toml";

/** Does what the user's review does, with the hashes that Codex itself works out. */
async function trustHooks(project) {
  const states = (await hooksListedByCodex(project))
    .map(({ key, currentHash }) => `\n[hooks.state.${JSON.stringify(key)}]\ntrusted_hash = "${currentHash}"\n`);
  project.write(USER_CONFIG, (project.read(USER_CONFIG) ?? "") + states.join(""));
}

Deno.test("Codex: doctor knows whether the folder, and each hook, is trusted", async () => {
  using project = await projectFor(CODEX, { flags: ["--project-only"] });
  await assertDoctorAgrees(CODEX, project, false);
  project.write(USER_CONFIG, `[projects.${JSON.stringify(project.dir)}]\ntrust_level = "trusted"\n`);
  await assertDoctorAgrees(CODEX, project, false);
  await trustHooks(project);
  await assertDoctorAgrees(CODEX, project, true);
});

Deno.test("Codex: after init, nothing can be typed into a shell unseen", async () => {
  using project = await projectFor(CODEX);
  const type = () => {
    const open = { tool: "exec_command", input: { cmd: "sh", tty: true, yield_time_ms: 250 } };
    const typed = ([{ text }]) => ({
      tool: "write_stdin",
      input: {
        session_id: Number(/session ID (\d+)/.exec(text)?.[1] ?? 0),
        chars: "touch denied; exit\n",
        yield_time_ms: 30_000,
      },
    });
    return driveCodex(project, [open, typed]);
  };
  await type();
  assert(!project.has("denied"));
  project.write(".codex/config.toml", "");
  await type();
  assertEquals(project.has("denied"), true, "without the setting, the gap is there");
  await trustHooks(project);
  assertMatch((await project.belay("doctor")).stdout, /unified_exec_tty = false/);
});
