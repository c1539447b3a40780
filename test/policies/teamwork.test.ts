import { assertEquals, assertStringIncludes } from "@std/assert";
import { bash, call, Project, write } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const WORKTREE = ".claude/worktrees/agent-1";

function team() {
  const project = new Project({ ".claude/belay.yaml": "packs: [teamwork]\n", "a.txt": "a\n" });
  project.commit();
  project.git("worktree", "add", "-q", "-b", "helper", WORKTREE);
  return project;
}

function stashIn(project, folder, ...args) {
  project.write(`${folder}/a.txt`, crypto.randomUUID());
  project.git("-C", folder, "stash", ...args);
}

Deno.test("taking a stash asks if another worktree made it", async () => {
  using project = team();
  stashIn(project, ".");
  stashIn(project, WORKTREE, "-m", "half a fix");
  project.write("a.txt", "changed");
  await expectVerdicts(project, {
    "ask teamwork.other-stash": [
      "git stash pop",
      "git stash apply --index stash@{0}",
      "git stash branch rescue",
      "git stash && git stash pop && git stash pop",
      `git -C ${WORKTREE} stash pop 1`,
    ],
    "pass": ["git stash pop stash@{1}", "git stash && make; git stash pop", `cd ${WORKTREE} && git stash pop`],
  });
  assertStringIncludes(
    (await project.answer(bash("git stash pop"))).reason,
    `${WORKTREE} made: "On helper: half a fix"`,
  );
});

Deno.test("a stash from a branch that was left passes, and one from another's detached HEAD asks", async () => {
  using project = team();
  stashIn(project, ".");
  project.git("checkout", "-q", "-b", "next");
  await expectVerdicts(project, { pass: ["git stash pop"] });
  project.git("-C", WORKTREE, "checkout", "-q", "--detach");
  stashIn(project, WORKTREE);
  await expectVerdicts(project, { "ask teamwork.other-stash": ["git stash pop"] });
});

Deno.test("a subagent with its own worktree asks before it changes the main checkout", async () => {
  using project = team();
  const cwd = project.path(WORKTREE);
  const subagent = { agent_id: "1", agent_type: "general-purpose", cwd };
  const main = `'${project.dir}'`;
  const changes = [
    write(project.path("new/b.txt")),
    bash(`cd ${main} && sed -i s/a/b/ a.txt`),
    bash(`rm ${main}/a.txt`),
    bash(`git -C ${main} switch -c topic`),
    bash(`cd ${main} && npm i left-pad`),
  ];
  for (const event of changes) {
    assertEquals(await project.verdicts({ ...event, ...subagent }), ["ask teamwork.main-checkout"]);
    assertEquals(await project.verdicts({ ...event, cwd }), []);
    assertEquals(await project.verdicts({ ...event, ...subagent, cwd: project.dir }), []);
  }
  const harmless = [
    write(`${cwd}/b.txt`),
    bash("git commit -am Fix"),
    bash(`cp ${main}/a.txt . && git -C ${main} stash list && git -C ${main} log`),
    call("Read", { file_path: project.path("a.txt") }),
  ];
  for (const event of harmless) assertEquals(await project.verdicts({ ...event, ...subagent }), []);
  project.env.CLAUDE_PROJECT_DIR = cwd;
  assertEquals(await project.verdicts({ ...changes[0], ...subagent }), []);
});

Deno.test("a yes covers the session for skipped hooks, and the file for a hand edit", async () => {
  using project = team();
  project.write(".githooks/pre-commit", "true\n");
  await expectVerdicts(project, { pass: ["git -c core.hooksPath=.githooks commit -m Fix"] });
  assertStringIncludes((await project.answer(bash("HUSKY=0 git commit"))).reason, "covers all that this rule asks");
  assertStringIncludes((await project.answer(write("Cargo.lock"))).reason, "covers further edits to Cargo.lock");
});
