import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { attempt, diskFiles } from "../../lib/host/files.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { afterMounting, CAN_MOUNT } from "../support/mounts.ts";
import { bash, Project, write } from "../support/project.ts";
import { seeded } from "../support/random.ts";
import { assertJudges, pipesOf, residentOnly, served, until } from "./site.ts";

const logged = async (project) => JSON.parse((await project.belay("log", "--json", "--limit", "1000")).stdout).length;
const replaced = (project, pid) => until(async () => (await project.withResident()).pid !== pid, "a new process");

Deno.test("the resident process answers, in plain bash too, and with an empty PATH", async () => {
  using project = await served();
  assertEquals(Deno.statSync(`${project.home}/.local/share/belay/run`).mode & 0o777, 0o700);
  project.env.ODD = "a'b\"c$d`e\\f\ng\té\x01";
  await residentOnly(project, async () => {
    for (const shell of [["/bin/sh"], ["/bin/bash"]]) await assertJudges(project, { shell });
    await assertJudges(project, { launch: ["/usr/bin/env", "PATH="] });
    const { stdout } = await project.wired(bash(`git clean -f '%s \\n \\c ë𝄞' ${"x".repeat(200_000)}`));
    assertStringIncludes(JSON.parse(stdout).hookSpecificOutput.permissionDecisionReason, "%s \\n \\c ë𝄞");
  });
  project.env.BELAY_RESIDENT = "off";
  await assertJudges(project, { launch: ["/usr/bin/env", "PATH="] });
});

for (const signal of ["SIGKILL", "SIGSTOP"]) {
  Deno.test(`after ${signal}, calls are still judged, count once, and start another process`, async () => {
    using project = await served();
    const [{ pid }] = project.residents;
    Deno.kill(pid, signal);
    // The large one cannot even be written to a process that does not read.
    const calls = [bash("git clean -f"), bash(`git clean -f ${"x".repeat(200_000)}`)];
    for (const { stdout } of await Promise.all(calls.map((call) => project.wired(call)))) {
      assertStringIncludes(stdout, "Blocked by git.clean");
    }
    assertEquals(await logged(project), 2);
    await replaced(project, pid);
    await residentOnly(project, () => assertJudges(project));
  });
}

Deno.test("what a front left when it was killed in mid-write reaches no other, and its lock is cleared", async () => {
  using project = await served();
  const [{ pid }] = project.residents;
  for (const slot of [1, 2]) {
    project.write(`${pipesOf(project)}/${slot}.lock`, "");
    if (slot === 1) {
      Deno.writeTextFileSync(`${pipesOf(project)}/1.in`, "export A='1'\n\x001\0call\0", { create: false });
    }
  }
  await assertJudges(project);
  await replaced(project, pid);
  await residentOnly(project, () => assertJudges(project));
});

Deno.test("more calls at once than there are pipes each get their own answer", async () => {
  using project = await served();
  const calls = Array.from({ length: 12 }, (_, n) => n % 2 ? `git clean -f n${n}` : `ls n${n}`);
  const answers = await Promise.all(calls.map((command) => project.wired(bash(command))));
  assertEquals(
    answers.map(({ stdout }) => /`(.*?)`/.exec(stdout)?.[1]),
    calls.map((one, n) => n % 2 ? one : undefined),
  );
  assertEquals([await logged(project), project.residents.length], [6, 1]);
});

Deno.test("an event of 30 MB is judged", async () => {
  using project = await served();
  const content = "x\n".repeat(10_000_000);
  assertStringIncludes((await project.wired(write(project.path(".env"), content))).stdout, "Blocked by files.env");
});

Deno.test("a fresh process that crashes, or prints nothing, denies the call", async () => {
  using project = new Project();
  await project.install();
  for (const script of ["exit 0", "exit 1", "kill -9 $$"]) {
    project.program("../home/.local/lib/belay/belay", script);
    assertEquals((await project.wired(bash("ls"))).code, 2, script);
    assertEquals((await project.wired({ hook_event_name: "Stop" })).code, 1, script);
  }
});

Deno.test("calls are judged on a disk that is read-only or full", { ignore: !CAN_MOUNT }, async () => {
  using project = await served();
  const run = shellQuote(`${project.home}/.local/share/belay/run`);
  const scripts = [`mount -B -o ro ${run} ${run}`, `mount -t tmpfs -o size=4k,nr_inodes=2 full ${run}`];
  for (const script of scripts) await assertJudges(project, { launch: afterMounting(script) });
});

Deno.test("the process ends on an upgrade, when idle, when told to by the policy, and without its project", async () => {
  using project = await served();
  const [{ pid }] = project.residents;
  await project.install();
  await assertJudges(project);
  await replaced(project, pid);

  project.write(".claude/belay.yaml", "resident: off");
  await assertJudges(project);
  await until(() => !project.residents.length, "the end by policy");
  await assertJudges(project);
  assert(!project.has(`../home/.local/share/belay/run/user${project.dir}/.pipes/starting`));

  using idle = await served({}, [], { BELAY_RESIDENT_IDLE: "2" });
  await until(() => !idle.residents.length, "the end when idle");
  using orphan = await served();
  diskFiles.removeTree(orphan.dir);
  await until(() => !orphan.residents.length, "the end without a project");
});

Deno.test("of 20 racing restarts, no more than the budget pass, whenever the process is killed", async () => {
  const { below } = seeded(Number(Deno.env.get("BELAY_TEST_SEED") ?? 1));
  using project = await served({}, ["--profile", "ops"]);
  for (const service of ["web", "db"]) {
    const { pid } = await project.withResident();
    const killed = project.host.sleep(below(150)).then(() => attempt(() => Deno.kill(pid, "SIGKILL")));
    const answers = await Promise.all(Array.from({ length: 20 }, async () => {
      await project.host.sleep(below(100));
      return await project.wired(bash(`docker restart ${service}`));
    }));
    await killed;
    assertEquals(answers.filter(({ code, stdout }) => !code && !stdout.includes('"deny"')).length, 2);
  }
});
