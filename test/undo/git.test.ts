import { assert, assertEquals } from "@std/assert";
import { Project } from "../support/project.ts";
import { assertBack, copiesIn, keptPaths, run, settle, shell, STORE, treeOf, undo } from "./support.ts";

/** A checkout with a file in each of git's states, and a branch that has a file which is untracked here. */
function inEveryState() {
  const project = new Project({ "clean.txt": "1", "src/edited.ts": "1", "staged.ts": "1", ".gitignore": "*.db\n" });
  project.commit();
  project.git("checkout", "-qb", "other");
  project.write("notes.md", "theirs");
  project.commit();
  project.git("checkout", "-q", "-");
  project.write("staged.ts", "2");
  project.write("added.ts", "2");
  project.git("add", "-A");
  for (const path of ["src/edited.ts", "staged.ts", "notes.md", "drafts/a.md", "app.db"]) {
    project.write(path, `3 ${path}`);
  }
  return project;
}

const DISCARDS = {
  "git restore src/edited.ts": ["src/edited.ts"],
  "git restore .": ["src/edited.ts", "staged.ts"],
  "git restore -SW '*.ts' ':!src'": ["added.ts", "staged.ts"],
  "git -C src restore ':!edited.ts'": ["staged.ts"],
  "git --icase-pathspecs restore SRC": ["src/edited.ts"],
  "git --literal-pathspecs reset --hard": ["added.ts", "src/edited.ts", "staged.ts"],
  "git -C src checkout -- .": ["src/edited.ts"],
  "git checkout src/edited.ts": ["src/edited.ts"],
  "git checkout other -- notes.md": ["notes.md"],
  "git checkout -f other": ["added.ts", "notes.md", "src/edited.ts", "staged.ts"],
  "git switch -f other": ["added.ts", "notes.md", "src/edited.ts", "staged.ts"],
  "git reset --hard": ["added.ts", "src/edited.ts", "staged.ts"],
  "git rm -f staged.ts": ["staged.ts"],
  "git clean -f": ["notes.md"],
  "git clean -fd": ["drafts/a.md", "notes.md"],
  "git clean -f 'd*/'": ["drafts/a.md"],
  "git clean -fd ':!drafts/a.md'": ["drafts/a.md", "notes.md"],
  "git clean -fX": ["app.db"],
  "git clean -fdx": ["app.db", "drafts/a.md", "notes.md"],
  "git ls-files | xargs sed -i.bak s/[13]/x/": undefined,
};

for (const [command, expected] of Object.entries(DISCARDS)) {
  Deno.test(`\`${command}\` is undone, in the files and in the index`, async () => {
    using project = inEveryState();
    const [before, index] = [treeOf(project), project.git("ls-files", "-s").split("\n")];
    assert((await run(project, command)).success);
    assert(JSON.stringify(treeOf(project)) !== JSON.stringify(before));
    if (expected) assertEquals(await keptPaths(project), [expected]);
    assertEquals((await undo(project)).failed, []);
    assertBack(project, before);
    const now = project.git("ls-files", "-s").split("\n");
    assertEquals(index.filter((line) => !now.includes(line)), []);
  });
}

Deno.test("git's everyday commands keep nothing", async () => {
  using project = inEveryState();
  for (
    const command of [
      "status",
      "checkout -b next",
      "restore --staged added.ts",
      "clean -n",
      "restore clean.txt",
      "reset",
    ]
  ) {
    await run(project, `git ${command}`);
  }
  assert(!project.has(STORE));
});

Deno.test("a dropped stash is listed again", async () => {
  using project = inEveryState();
  project.git("stash", "push", "-m", "my work");
  const listed = project.git("stash", "list", "--format=%H %gs");
  await run(project, "git stash drop");
  assertEquals(project.git("stash", "list"), "");
  shell(project, "git config user.name Test; git config user.email test@example.com");
  await undo(project);
  assertEquals(project.git("stash", "list", "--format=%H %gs"), listed);
});

Deno.test("only what git holds byte for byte is not copied, and it still comes back when packed", async () => {
  using project = new Project({
    "a.txt": "one\n",
    "win.bat": "one\r\ntwo\r\n",
    ".gitattributes": "*.bat text eol=crlf\n",
  });
  project.commit();
  project.git("gc", "-q");
  settle(project);
  const before = treeOf(project);
  await run(project, "rm a.txt win.bat");
  assertEquals(copiesIn(project).map((copy) => Deno.readTextFileSync(copy)), ["one\r\ntwo\r\n"]);
  await undo(project);
  assertBack(project, before);
});

Deno.test("a repository that goes with the call is not trusted to give its files back", async () => {
  using project = new Project({ "clone/a.txt": "one" });
  shell(project, "cd clone && git init -q && git add a.txt");
  const before = treeOf(project);
  await run(project, "rm -rf clone");
  assertEquals((await undo(project)).failed, []);
  assertBack(project, before);
});

Deno.test("earlier copies outlive a `git clean -x`, and git never sees them", async () => {
  using project = new Project({ "a.txt": "first", "b.txt": "second" });
  await run(project, "rm a.txt");
  assertEquals(project.git("status", "--porcelain"), "?? b.txt\n");
  await run(project, "git clean -fdx");
  assert(!project.has(".claude"));
  for (const id of [2, 1]) await undo(project, id);
  assertEquals([project.read("a.txt"), project.read("b.txt")], ["first", "second"]);
});
