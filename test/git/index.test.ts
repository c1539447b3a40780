// The reader is held to what git itself lists.
import { assert, assertEquals } from "@std/assert";
import { readIndex } from "../../lib/git/index-file.ts";
import { findRepository } from "../../lib/git/repository.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { GITHUB_TOKEN } from "../secrets/made-up.ts";
import { projectWith, testWithGits } from "../support/gits.ts";
import { bash, Project, write } from "../support/project.ts";
import { assertBack, keptPaths, run, shell, treeOf, undo } from "../undo/support.ts";

const NAMES = ["a.txt", "a/b.txt", "a/b/c d.txt", "a-b/é.txt", "日本/語.md", "\uFEFFmark", `${"long/".repeat(30)}end`];
const filesOf = (names) => Object.fromEntries(names.map((name) => [name, name]));
const listed = (text) => text.split("\0").filter(Boolean);
const indexOf = (project, folder = ".") => readIndex(diskFiles, findRepository(diskFiles, project.path(folder)));
const isSplit = (project) => project.git("rev-parse", "--shared-index-path").includes("sharedindex.");

function assertAsGit(project, message, folder = ".") {
  const { entries, unreadable } = indexOf(project, folder);
  assertEquals(unreadable, undefined, message);
  const lines = entries.all().map(({ mode, id, stage, path }) => `${mode.toString(8)} ${id} ${stage}\t${path}`);
  assertEquals(lines, listed(project.git("-C", folder, "ls-files", "--stage", "-z")), message);
  for (const { path } of entries.all()) assertEquals(entries.find(path)?.path, path, message);
}

// Long runs of changed entries and scattered ones give both kinds of word in a split index's bitmaps.
const STEPS = [
  "echo 1 | tee many/1[0-9][0-9] many/2[0-4][0-9] many/307 && git add -u",
  "git rm -qf many/2[5-9][0-9] many/3[1-9][0-9] many/101 a-b/*",
  "echo 2 | tee 0first many/150x zlast && git add . && git mv a.txt moved.txt",
  "git update-index --chmod=+x many/300 && git update-index --skip-worktree many/301",
  "git rm -qf --cached many/302",
  `printf '100644 %s 3\\tmany/302\\n' $(git rev-parse :zlast) | git update-index --index-info`,
  `printf '100644 %s 1\\tmany/302\\n' $(git rev-parse :zlast) | git update-index --index-info`,
  "echo resolved > many/302 && git add many/302",
  "git update-index --add --cacheinfo 100644,$(git rev-parse :zlast),$(printf 'deep/%.0s' $(seq 900))end",
];

for (const [version, format] of [["2", "sha1"], ["3", "sha256"], ["4", "sha1"], ["4", "sha256"]]) {
  for (const split of [false, true]) {
    testWithGits(`a ${split ? "split" : "whole"} index of version ${version} in ${format} reads as listed`, (git) => {
      const many = Array.from({ length: 300 }, (_, at) => [`many/${100 + at}`, ""]);
      const files = { ...filesOf(NAMES), ...Object.fromEntries(many) };
      using project = projectWith(git, { files, init: [`--object-format=${format}`] });
      project.git("config", "splitIndex.maxPercentChange", "100");
      project.git("config", "index.threads", "3");
      project.git("config", "index.skipHash", String(!split));
      project.git("add", "-A");
      project.git("update-index", "--index-version", version);
      if (split) project.git("update-index", "--split-index");
      assertAsGit(project);
      for (const step of STEPS) {
        assert(shell(project, step).success, step);
        assertEquals(isSplit(project), split, step);
        assertAsGit(project, step);
      }
      project.write("announced", "x");
      project.git("add", "-N", "announced");
      assertAsGit(project);
      const { entries } = indexOf(project);
      assertEquals(entries.all().filter(({ placeholder }) => placeholder).map(({ path }) => path), ["announced"]);
      assertEquals(["a", "a/b", "a/b.txt", "b"].map((folder) => entries.holds(folder)), [true, true, false, false]);
    });
  }
}

testWithGits("a worktree has a split index of its own", (git) => {
  using project = projectWith(git, { files: filesOf(NAMES) });
  project.git("config", "core.splitIndex", "true");
  project.commit();
  assert(shell(project, "git worktree add -q tree && cd tree && git rm -q a.txt").success);
  assertAsGit(project, "", "tree");
});

testWithGits("with a split index, `git restore` keeps a copy of just what it overwrites", async (git) => {
  using project = projectWith(git, { files: filesOf(NAMES) });
  project.git("config", "core.splitIndex", "true");
  project.commit();
  project.write("a.txt", "work");
  assert(isSplit(project) && (await run(project, "git restore .")).success);
  assertEquals(await keptPaths(project), [["a.txt"]]);
  await undo(project);
  assertEquals(project.read("a.txt"), "work");
});

testWithGits("a sparse index names the folders that it leaves out, and work in them is kept", async (git) => {
  using project = projectWith(git, { files: filesOf(["top", "in/a", "in/deep/b", "in/out/c", "out/d", "out/e/f"]) });
  project.commit();
  project.git("sparse-checkout", "set", "--cone", "--sparse-index", "in/deep");
  const { entries } = indexOf(project);
  assertEquals([...entries.unlisted], ["in/out/", "out/"]);
  const paths = [...entries.all().map(({ path }) => path), ...entries.unlisted];
  assertEquals(paths.sort(), listed(project.git("ls-files", "--sparse", "-z")));
  assertEquals(listed(project.git("ls-files", "-z")).filter((path) => !entries.mayTrack(path)), []);
  assertEquals(["new", "in/new", "outer/d"].filter((path) => entries.mayTrack(path)), []);
  assertEquals(["out", "out/e", "outer"].map((folder) => entries.holds(folder)), [true, true, false]);
  project.write("out/e/f", "work");
  await run(project, "git restore out/e/f");
  assertEquals(project.read("out/e/f"), "out/e/f");
  await undo(project);
  assertEquals(project.read("out/e/f"), "work");
});

const withExtension = (name) => (bytes) =>
  Uint8Array.of(...bytes.slice(0, -20), ...new TextEncoder().encode(name), 0, 0, 0, 1, 7, ...bytes.slice(-20));

Deno.test("an optional extension that is not known is passed over", () => {
  using project = new Project(filesOf(NAMES));
  project.commit();
  project.write(".git/index", withExtension("NEWS")(Deno.readFileSync(project.path(".git/index"))));
  assertEquals(indexOf(project).entries.all().length, NAMES.length);
  assertAsGit(project);
});

Deno.test("a split index without its shared file says so", () => {
  using project = new Project(filesOf(NAMES));
  project.commit();
  shell(project, "git update-index --split-index && rm .git/sharedindex.*");
  assertEquals(indexOf(project).unreadable.replace(/\w{40}/, "ID"), "needs sharedindex.ID, which cannot be opened");
});

const UNREADABLE = {
  "has version 5": (bytes) => bytes.with(7, 5),
  'needs the extension "n?ws"': withExtension("n\x1bws"),
  "is damaged": (bytes) => bytes.slice(0, -30),
};

for (const [why, alter] of Object.entries(UNREADABLE)) {
  Deno.test(`when the index ${why}, any file may be tracked`, async () => {
    const files = { ...filesOf(["src/a.ts", "dist/b.js", "kept.log"]), ".env": "PORT=1\n" };
    using project = new Project(files);
    project.commit();
    project.write(".gitignore", "*.log\n.env\n");
    for (const path of ["src/a.ts", "src/new.ts", "dist/b.js"]) project.write(path, "work");
    const readable = Deno.readFileSync(project.path(".git/index"));
    const before = treeOf(project);
    // The call is judged with the altered index, and then run by a git that can read its own.
    for (const command of ["git restore src", "git reset --hard", "git clean -f", "rm -r dist"]) {
      project.write(".git/index", alter(readable));
      assertEquals(indexOf(project).unreadable, why);
      assertEquals(await project.verdicts(bash(command), ["undo"]), []);
      project.write(".git/index", readable);
      assert(shell(project, command).success);
      await undo(project);
      assertBack(project, before, command);
    }
    project.write(".git/index", alter(readable));
    assertEquals(await project.verdicts(bash("git commit -am x"), ["secret-mask"]), ["ask secrets.file-staged"]);
    assertEquals((await project.verdicts(write("kept.log", GITHUB_TOKEN), ["secret-mask"])).length, 1);
  });
}
