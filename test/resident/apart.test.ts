// What the resident process must not do, and who must not reach it.
import { assert, assertEquals } from "@std/assert";
import { afterMounting, CAN_MOUNT } from "../support/mounts.ts";
import { bash, call, DIST, Project, write } from "../support/project.ts";
import { assertJudges, pipesOf, residentOnly, served, until } from "./site.ts";

Deno.test("the tests at a stop run in another process, and hold up no call", async () => {
  const files = { "package.json": { scripts: { test: "slow" } } };
  using project = await served(files, ["--profile", "quality"]);
  project.program("npm", "echo $PPID > ../parent; until [ -e ../go ]; do sleep 0.1; done");
  await project.wired({ hook_event_name: "SessionStart", source: "startup" });
  project.write("cart.js", "export const total = 1;\n");
  const stop = project.wired({ hook_event_name: "Stop" });
  try {
    await until(() => project.read("../parent"), "the tests' start");
    await residentOnly(project, () => assertJudges(project));
    assert(Number(project.read("../parent")) !== project.residents[0].pid);
  } finally {
    project.write("../go", "");
    await stop;
  }
});

Deno.test("with five profiles, an ordinary call starts no process, before it or after", async () => {
  using project = await served({}, ["--profile", "ops,quality,workflow,governance"]);
  for (const agent of ["product-owner", "cloud-architect"]) {
    await project.belay("log-coordination", agent, "--agreement", "100");
  }
  await residentOnly(project, async () => {
    for (const one of [bash("git status --short"), call("Read", { file_path: project.path("notes.md") })]) {
      const { hook_event_name: _, ...fields } = { ...one, tool_response: { stdout: "", stderr: "" } };
      const after = [{ hook_event_name: "PostToolUse", ...fields }, {
        hook_event_name: "PostToolBatch",
        tool_calls: [fields],
      }];
      for (const event of [one, ...after]) assertEquals((await project.wired(event)).code, 0, event.hook_event_name);
    }
  });
});

Deno.test("the agent can neither write to the pipes nor move them", async () => {
  using project = await served();
  const pipes = pipesOf(project);
  const calls = [bash(`echo 1 > '${pipes}/1.out'`), bash(`mv '${pipes}' /tmp/pipes`), write(`${pipes}/../current`)];
  for (const one of calls) assert((await project.verdicts(one)).includes("deny self.files"));
});

Deno.test("a managed installation has a resident process only if its own policy asks", {
  ignore: !CAN_MOUNT,
}, async () => {
  for (const [policy, expected] of [["mode: enforce", false], ["resident: on", true]]) {
    using project = new Project({ "../managed.yaml": policy, ".claude/belay.yaml": "resident: on" }, {
      BELAY_RESIDENT: "",
    });
    const launch = afterMounting("mount -t tmpfs etc /etc; mount -t tmpfs local /usr/local");
    const script = '"$0" init --managed >&2 && cat /etc/claude-code/managed-settings.json';
    const { stdout } = await project.spawn([...launch, "/bin/sh", "-c", script, `${DIST}/belay`]);
    const { command } = JSON.parse(stdout).hooks.PreToolUse[0].hooks[0];
    assertEquals(!command.includes("belay_root=;"), expected);
  }
});
