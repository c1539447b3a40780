import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { CURRENT_GIT, projectWith } from "../support/gits.ts";
import { bash, CORE, Project } from "../support/project.ts";
import { assertBack, shell, STORE, treeOf, undo } from "./support.ts";

const WIRED = [...CORE, "undo"];
const PRUNE = "git reflog expire --expire=now --all && git gc -q --prune=now";

function sh(project, command) {
  const { success, stdout, stderr } = shell(project, command);
  assert(success, `${command}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** On main, with an unmerged branch that holds a merge, two stashes, a worktree with work in it, and an edited file. */
function atWork(project = new Project()) {
  sh(
    project,
    `set -e; git config user.name Test; git config user.email test@example.com; git checkout -qB main
    mkdir src; echo 1 > a.txt; echo 1 > src/b.txt; echo .trees > .gitignore; git add -A; git commit -qm one
    git checkout -qb topic; echo topic > src/new.txt; git add -A; git commit -qm two
    git checkout -q main; echo 2 > src/b.txt; git commit -qam three
    git checkout -q topic; git merge -q --no-edit main; echo more >> src/new.txt; git commit -qam four; git checkout -q main
    echo s1 > a.txt; git stash -q; echo s2 > a.txt; echo u > u.txt; git stash -qu
    git worktree add -q --detach .trees/side; cd .trees/side; echo c > c.txt; git add c.txt; git commit -qm five
    echo staged > a.txt; git add a.txt; echo edited > a.txt; echo notes > notes.md; cd ../..; echo mine > a.txt`,
  );
  return project;
}

const stateOf = (project) =>
  sh(
    project,
    `git fsck --no-dangling; git log -p topic; git stash list -p -u --format=%H | sort; git diff HEAD
    cd .trees/side && git log -p && git diff --cached && git status --short`,
  );
const decisionOn = async (project, command, hooks = WIRED) => (await project.answer(bash(command), hooks)).decision;

const HELD = [
  "git branch -D topic",
  "git checkout -q main && git branch --delete --force topic",
  "git checkout -- a.txt",
  "git checkout HEAD a.txt",
  "git rm -f a.txt",
  "git stash drop",
  "git stash drop && git stash drop",
  "git stash clear",
  "git worktree remove --force .trees/side",
  "git worktree remove -f side && git branch -D topic",
];

for (const command of HELD) {
  Deno.test(`\`${command}\` asks without undo, passes with it, and is undone after a prune`, async () => {
    using project = atWork();
    const [state, tree] = [stateOf(project), treeOf(project)];
    assertEquals([await decisionOn(project, command, CORE), await decisionOn(project, command)], ["ask", undefined]);
    sh(project, `${command} && git -c gc.reflogExpire=now -c gc.reflogExpireUnreachable=now gc -q --prune=now`);
    assertEquals((await undo(project)).failed, []);
    assertBack(project, tree);
    // The file is back, but its removal stays staged.
    if (command.startsWith("git rm")) sh(project, "git reset -q");
    assertEquals(stateOf(project), state);
  });
}

Deno.test("a branch comes back from reftables, and beside a new branch of its name", async () => {
  using project = atWork(projectWith(CURRENT_GIT, { init: ["--ref-format=reftable"] }));
  const tip = sh(project, "git rev-parse topic");
  assertEquals(await decisionOn(project, "git branch -D topic && git branch topic"), undefined);
  sh(project, `git branch -D topic && git branch topic && ${PRUNE}`);
  assertEquals((await undo(project)).failed, []);
  assertEquals(sh(project, `git rev-parse topic-${tip.slice(0, 7)} topic`), tip + sh(project, "git rev-parse main"));
});

Deno.test("a clone that borrows its objects is read through to their owner", async () => {
  using project = atWork();
  sh(project, "git clone -q --shared . clone && cd clone && git branch -q topic origin/topic && echo mine > a.txt");
  assertEquals(await decisionOn(project, "cd clone && git checkout HEAD -- a.txt && git branch -D topic"), undefined);
});

Deno.test("a worktree in a temp folder keeps its work", async () => {
  using project = atWork();
  const folder = Deno.makeTempDirSync({ dir: "/tmp" });
  sh(project, `git worktree add -q ${folder} topic && echo mine > ${folder}/notes.md`);
  assertEquals(await decisionOn(project, `git worktree remove -f ${folder}`), undefined);
  sh(project, `git worktree remove -f ${folder}`);
  await undo(project);
  assertEquals(sh(project, `git -C ${folder} status -sb; rm -r ${folder}`), "## topic\n?? notes.md\n");
});

Deno.test("what is not there loses nothing, unless the call may make it or Belay cannot resolve it", async () => {
  using project = atWork();
  const table = [[undefined, [
    "git branch -D absent",
    "git checkout main && git pull && git branch -D absent",
    "git stash drop 7",
    "git worktree remove -f ../absent",
    "git checkout -- src/b.txt",
    "git checkout HEAD -- absent.txt",
    "npm test; git checkout -- a.txt",
  ]], ["ask", [
    "git checkout -b absent && git checkout main && git branch -D absent",
    "make-branch && git branch -D absent",
    "git checkout topic && git commit -am wip && git checkout main && git branch -D topic",
    "git branch --merged | xargs git branch -D",
    "git branch -D @{-1}",
    "git branch -rD origin/topic",
    "git update-ref -d refs/heads/topic",
    "git stash && git stash drop",
    "git stash pop && git checkout -- a.txt",
    "git checkout -- $(changed-files)",
    "git --work-tree=../other checkout -- a.txt",
    "cd absent; git checkout -- a.txt",
    "ssh box git branch -D topic",
    "git worktree add ../absent && git worktree remove -f ../absent",
    "git submodule deinit -f lib",
  ]]];
  for (const [wanted, commands] of table) {
    for (const command of commands) assertEquals(await decisionOn(project, command), wanted, command);
  }
});

Deno.test("the ask stands where undo cannot hold all, or the policy wants it", async () => {
  using project = atWork();
  for (
    const policy of [
      "lock: [git.*]",
      "rules: [{ id: git.drop-stash, decision: ask }]",
      "hooks: { undo: { enabled: false } }",
    ]
  ) {
    project.write(".claude/belay.yaml", policy);
    assertEquals(await decisionOn(project, "git stash drop"), "ask", policy);
  }
  project.write(".claude/belay.yaml", "");
  project.write(".trees/side/.env", "TOKEN=made-up");
  assertEquals(await decisionOn(project, "git worktree remove -f side"), "ask");
  project.write("big.bin", new Uint8Array(9 << 20));
  sh(project, "git checkout -qb big && git add big.bin && git commit -qm big && git checkout -q main");
  assertEquals(await decisionOn(project, "git branch -D big"), "ask");
  Deno.removeSync(project.path(STORE), { recursive: true });
  project.write(STORE, "no folder");
  assertEquals(await decisionOn(project, "git branch -D topic"), "ask");
});

Deno.test("a denial says what would be lost, or that the tree is clean", async () => {
  using project = atWork();
  const expectReason = async (command, words) => {
    const { decision, reason } = await project.answer(bash(command), WIRED);
    assertEquals(decision, "deny", command);
    assertStringIncludes(reason, words);
  };
  sh(project, "echo n > n.txt; git add n.txt; rm src/b.txt; echo u > u.txt");
  await expectReason("git fetch && git reset --hard", "3 files with uncommitted changes: a.txt, n.txt and src/b.txt.");
  await expectReason("git checkout .", "2 files with uncommitted changes: a.txt and src/b.txt.");
  await expectReason("git clean -f", "1 untracked file, which git cannot bring back: u.txt.");
  await expectReason("git stash && git reset --hard", "A hard reset throws away uncommitted work.");
  sh(project, "git reset -q --hard; rm u.txt");
  await expectReason("git reset --hard topic", "The tree is clean. ");
  await expectReason("git restore src/", "The tree is clean there");
  await expectReason("git clean -f", "no file just now");
  await expectReason("git push -f origin main", "rewrites origin/main for everyone");
});
