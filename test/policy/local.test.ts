import { assertEquals, assertMatch } from "@std/assert";
import { bash, Project, write } from "../support/project.ts";

const [POLICY, LOCAL] = [".claude/belay.yaml", ".claude/belay.local.yaml"];
const OFF = "rules: [{ id: git.clean, decision: off }, { id: git.reset-hard, decision: off }]";

Deno.test("the local layer comes last, under the locks, and its first use is announced and hides it from git", async () => {
  using project = new Project({ [POLICY]: "lock: git.clean", [LOCAL]: OFF });
  const first = await project.answer(bash("git reset --hard"));
  assertEquals(first.decision, undefined);
  assertMatch(first.notice, /Belay now applies .claude\/belay.local.yaml/);
  assertEquals((await project.answer(bash("ls", { session_id: "next" }))).notice, "");
  assertEquals(await project.verdicts(bash("git clean -f")), ["deny git.clean"]);
  assertEquals(project.git("status", "--porcelain", "-uall"), `?? ${POLICY}\n`);
});

Deno.test("a local file that is staged or broken is left out, visibly, and stops no call", async () => {
  for (const [text, isStaged, cause] of [[OFF, true, /git rm --cached/], [`${OFF}\nrulez: 1`, false, /rulez/]]) {
    using project = new Project({ [LOCAL]: text });
    if (isStaged) project.git("add", LOCAL);
    const { decision, notice } = await project.answer(bash("ls"));
    assertEquals(decision, undefined);
    assertMatch(notice, /belay.local.yaml.*this file is not applied/);
    assertMatch(notice, cause);
    assertEquals((await project.answer(bash("git clean -f"))).decision, "deny");
    assertMatch((await project.belay("status")).stdout, /this file is not applied/);
    const { code } = await project.belay("allow", "1", "--always", "--local");
    assertEquals([code, project.read(LOCAL)], [1, text]);
  }
});

Deno.test("allow --always --local, in a worktree, writes the main checkout's file and none of the team's", async () => {
  using project = new Project({ [POLICY]: "# ours\n" });
  project.commit();
  project.git("worktree", "add", "-q", "../tree");
  const there = { cwd: project.path("../tree") };
  await project.answer(bash("git reset --hard", there));
  assertEquals((await project.belay("allow", "1", "--always", "--local", "--project", there.cwd)).code, 0);
  assertMatch(project.read(LOCAL), /exactly git reset --hard/);
  assertEquals(project.git("status", "--porcelain"), "");
  for (const extra of [there, {}]) assertEquals(await project.verdicts(bash("git reset --hard", extra)), []);
});

Deno.test("an exception to a local rule is not written into the team's policy", async () => {
  using project = new Project({ [LOCAL]: "rules: [{ id: my.ship, run: shipit }]" });
  await project.answer(bash("shipit"));
  assertMatch((await project.belay("allow", "1", "--always")).stderr, /add\s--local/);
  assertEquals(project.has(POLICY), false);
});

Deno.test("the agent cannot make or change a local policy, in any folder or by another name", async () => {
  using project = new Project({ "mine/belay.local.yaml": OFF, "../own.yaml": "rulez: 1", ".claude/x": "" });
  const stopped = async (event) => (await project.verdicts(event)).includes("deny self.files");
  const commands = [
    `echo x > ${LOCAL}`,
    "cd .claude && touch belay.local.yml",
    "cp mine/belay.local.yaml .claude/",
    "cp -r mine/. .claude",
    "cp -r mine/. web/.claude",
    "mv mine web/.claude",
    "ln -s ../mine web/.claude",
    `ln -s ../mine/belay.local.yaml ${LOCAL}`,
    "ln -s .claude c && tee c/belay.local.yaml",
    `mv mine/belay.local.yaml ../other/${LOCAL}`,
  ];
  for (const command of commands) assertEquals(await stopped(bash(command)), true, command);
  assertEquals(await stopped(write("web/.claude/Belay.Local.yaml")), true);
  Deno.symlinkSync(project.path("../own.yaml"), project.path(LOCAL));
  assertEquals(await stopped(write(project.path("../own.yaml"))), true);
  assertEquals(await stopped(bash(`cat ${LOCAL}`)), false);
});
