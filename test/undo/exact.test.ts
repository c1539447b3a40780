import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { testNeeding } from "../support/needs.ts";
import { bash, Project } from "../support/project.ts";
import { assertBack, copiesIn, run, settle, shell, treeOf, undo } from "./support.ts";

const MB = 1024 * 1024;
const PRUNE = "git gc -q --prune=now";
const COMMIT = "git -c user.name=Test -c user.email=test@example.com commit -q";
const STRIP = "echo 'f filter=strip' > .gitattributes; git config filter.strip.clean 'sed /output/d'";

/** How git is set up, and a file of which it then stores other bytes. */
const CONVERSIONS = {
  "text=auto": ["echo '* text=auto' > .gitattributes", "one\r\ntwo\r\n"],
  "eol=crlf, with mixed line ends": ["echo 'f text eol=crlf' > .gitattributes", "one\r\ntwo\n"],
  "core.autocrlf": ["git config core.autocrlf input", "one\r\ntwo\r\n"],
  "a clean filter": [STRIP, "cell\noutput\n"],
  "a filter that keeps the size": ["echo 'f filter=up' > .gitattributes; git config filter.up.clean 'tr a A'", "a\n"],
  "ident": ["echo 'f ident' > .gitattributes", "$Id: from elsewhere $\n"],
  "working-tree-encoding": [
    "echo 'f working-tree-encoding=UTF-16' > .gitattributes",
    new Uint8Array([0xfe, 0xff, 0, 104, 0, 105]),
  ],
};

function committed(setUp, content, files = {}) {
  const project = new Project({ f: content, ...files });
  assert(shell(project, setUp).success);
  project.commit();
  settle(project);
  return project;
}

async function assertUndone(project, command, afterwards = "true") {
  const before = treeOf(project);
  assert((await run(project, command)).success);
  assert(treeOf(project).f !== before.f, "the call changed nothing");
  assert(shell(project, afterwards).success);
  assertEquals((await undo(project)).failed, []);
  assertBack(project, before);
}

for (const [name, [setUp, content]] of Object.entries(CONVERSIONS)) {
  Deno.test(`a committed file comes back byte for byte under ${name}`, async () => {
    using project = committed(setUp, content);
    await assertUndone(project, "rm f");
  });
}

for (const command of ["git reset --hard HEAD~", "git restore --source HEAD~ f", "git rm -f f"]) {
  Deno.test(`what a filter leaves out comes back after \`${command}\``, async () => {
    using project = committed(STRIP, "old cell\n");
    project.write("f", "cell\noutput\n");
    project.commit();
    settle(project);
    await assertUndone(project, command);
  });
}

testNeeding({ "git-lfs": "git-lfs" }, "an LFS file comes back, though LFS no longer has it", async () => {
  using project = committed("git lfs install --local && git lfs track f", "a large picture");
  await assertUndone(project, "rm f", "rm -r .git/lfs; git lfs uninstall --local");
});

testNeeding({ "git-lfs": "git-lfs" }, "an LFS file too large to copy is left to LFS, and never faked", async () => {
  using project = committed("git lfs install --local && git lfs track f", new Uint8Array(2 * MB).fill(7), {
    ".claude/belay.yaml": "hooks:\n  undo: { call_mb: 1 }\n",
  });
  await assertUndone(project, "rm f");
  assertEquals(copiesIn(project), []);
  await run(project, "rm f");
  shell(project, "rm -r .git/lfs; git lfs uninstall --local");
  assertStringIncludes((await undo(project)).failed[0].why, "left to git");
  assert(!project.has("f"));
});

Deno.test("a file that was only staged outlives git's pruning", async () => {
  using project = new Project({ f: "only staged" });
  project.git("add", "f");
  await assertUndone(project, "rm f", `git add -u; ${PRUNE}`);
});

Deno.test("a staged version and a dropped stash outlive git's pruning", async () => {
  using project = committed("true", "committed", { "d/e/g": "committed" });
  for (const path of ["d/e/g", "d/untracked"]) project.write(path, `stashed ${path}`);
  project.git("stash", "-u");
  const stash = project.git("stash", "show", "-pu");
  shell(project, "printf staged > f; git add f; printf edited > f");
  await assertUndone(project, "git reset --hard; git stash drop", PRUNE);
  assertEquals([project.git("show", ":f"), project.git("stash", "show", "-pu")], ["staged", stash]);
  assert(shell(project, "git fsck").success);
});

Deno.test("a file that only a worktree's branch has outlives that branch", async () => {
  using project = committed("true", "committed");
  shell(project, `git worktree add -q side; cd side; echo mine > new; git add new; ${COMMIT} -m new`);
  await run(project, "rm side/new");
  assert(shell(project, `git worktree remove -f side && git branch -D side && ${PRUNE}`).success);
  await undo(project);
  assertEquals(project.read("side/new"), "mine\n");
});

Deno.test("objects that a clone only borrows are not relied on", async () => {
  using project = new Project({ "origin/f": "mine" });
  shell(project, `cd origin; git init -q; git add f; ${COMMIT} -m f; git clone -q --shared . ../clone`);
  shell(project, `cd clone; echo new > g; git add g; ${COMMIT} -m g`);
  await run(project, "rm clone/f");
  shell(project, "rm -rf origin");
  await undo(project);
  assertEquals(project.read("clone/f"), "mine");
});

Deno.test("a name or a link's target that is not UTF-8 asks, and is noted as not kept", async () => {
  using project = new Project({ "d/a.txt": "a" });
  shell(project, String.raw`echo mine > "d/$(printf 'caf\351')"; ln -s "$(printf '\351')" link`);
  for (const command of ["rm -r d", "rm d/caf*", "git clean -fd d", "rm link"]) {
    const { decision, reason } = await project.answer(bash(command), ["undo"]);
    assertEquals(decision, "ask", command);
    assertStringIncludes(reason, "not UTF-8");
  }
  project.commit();
  await run(project, "rm -r d");
});
