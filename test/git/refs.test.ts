// The reader of refs is held to git, in each storage and with each hash.
import { assert, assertEquals } from "@std/assert";
import { Commits } from "../../lib/git/commits.ts";
import { Refs } from "../../lib/git/refs.ts";
import { findRepository } from "../../lib/git/repository.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { CURRENT_GIT, GITS, projectWith, testWithGits } from "../support/gits.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const refsAt = (folder) => new Refs(diskFiles, findRepository(diskFiles, folder));
const lines = (text) => text.split("\n").filter(Boolean);

function compare(project, folder, names) {
  const refs = refsAt(folder);
  const git = (...args) => project.git("-C", folder, ...args).trim() || undefined;
  assertEquals(findRepository(diskFiles, folder).branch, git("branch", "--show-current"));
  for (const name of names) assertEquals(refs.resolve(name), git("rev-parse", "-q", "--verify", name), name);
}

for (const storage of ["files", "reftable"]) {
  for (const hash of ["sha1", "sha256"]) {
    const gits = storage === "files" ? GITS : [CURRENT_GIT];
    const init = [`--object-format=${hash}`, ...storage === "files" ? [] : [`--ref-format=${storage}`]];

    testWithGits(`refs in ${storage} with ${hash} read as git reads them`, async (git) => {
      using project = projectWith(git, { init, files: { "a.txt": "a" } });
      const tree = `${project.root}/tree`;
      compare(project, project.dir, ["HEAD"]);
      project.commit();
      for (const name of ["gone", "v1", "é/日本", "moved"]) project.git("branch", name);
      project.commit();
      project.git("tag", "-am", "first", "v1");
      project.git("update-ref", "refs/remotes/origin/main", "HEAD");
      project.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/main");
      project.git("worktree", "add", "-q", "-b", "main", tree, "HEAD~");
      project.git("-C", tree, "update-ref", "refs/worktree/mine", "HEAD");
      project.git("pack-refs", "--all");
      project.env.GIT_TEST_REFTABLE_AUTOCOMPACTION = "false";
      project.git("branch", "-D", "gone");
      project.git("branch", "-f", "moved");
      const names = ["HEAD", "gone", "v1", "heads/v1", "é/日本", "moved", "origin", "refs/worktree/mine", "config"];
      for (const folder of [project.dir, tree]) compare(project, folder, names);
      const commits = await Commits.open(diskFiles, findRepository(diskFiles, tree));
      assertEquals([...commits.filesAt("v1~1").keys()], ["a.txt"]);
      commits.close();

      project.git("symbolic-ref", "refs/heads/alias", "refs/heads/moved");
      project.git("symbolic-ref", "HEAD", "refs/heads/alias");
      project.git("-C", tree, "checkout", "-q", "--detach");
      for (const folder of [project.dir, tree]) compare(project, folder, ["HEAD"]);
    }, gits);

    testWithGits(`the stash list in ${storage} with ${hash} reads as git lists it`, (git) => {
      using project = projectWith(git, { init, files: { "a.txt": "a" } });
      project.commit();
      const check = (count) => {
        const ours = refsAt(project.dir).log("refs/stash").map(({ id, message }) => `${id} ${message}`);
        assertEquals(ours, lines(project.git("stash", "list", "--format=%H %gs")).reverse());
        assertEquals(ours.length, count);
      };
      // Small blocks spread the log over several.
      project.git("config", "reftable.blockSize", "400");
      for (let turn = 0; turn < 6; turn++) {
        project.write("a.txt", `turn ${turn}`);
        project.git("stash", "-m", `é ${turn}`);
      }
      check(6);
      project.git("stash", "drop", "stash@{2}");
      check(5);
      project.git("pack-refs", "--all");
      check(5);
      project.git("stash", "clear");
      check(0);
    }, gits);
  }
}

testWithGits("every ref is found in a reftable of many blocks", async (git) => {
  using project = projectWith(git, { init: ["--ref-format=reftable"] });
  project.commit();
  const id = project.git("rev-parse", "HEAD").trim();
  const names = Array.from({ length: 1500 }, (_, index) => `refs/tags/release-${index}`);
  await project.spawn(["git", "update-ref", "--stdin"], names.map((name) => `create ${name} ${id}\n`).join(""));
  const refs = refsAt(project.dir);
  assertEquals(names.filter((name) => refs.resolve(name) !== id), []);
  assertEquals([refs.resolve("release-1500"), refs.branch()], [undefined, "feature/work"]);
}, [CURRENT_GIT]);

testWithGits("refs are found in a folder outside the repository", (git) => {
  for (const storage of ["files", "reftable"]) {
    using project = projectWith(git);
    const [store, other, tree] = ["store", "other", "tree"].map((name) => `${project.root}/${name}`);
    Deno.mkdirSync(store);
    project.env.GIT_REFERENCE_BACKEND = `${storage}://${store}`;
    project.git("init", "-q", "-b", "main", other);
    delete project.env.GIT_REFERENCE_BACKEND;
    project.git("-C", other, "commit", "--allow-empty", "-m", "first");
    project.git("-C", other, "worktree", "add", tree);
    assert(diskFiles.list(store).length);
    for (const folder of [other, tree]) compare(project, folder, ["HEAD", "main"]);
  }
}, [CURRENT_GIT]);

testWithGits("with reftable, a bare push is judged by the branch of its worktree", async (git) => {
  using project = projectWith(git, { init: ["--ref-format=reftable"] });
  project.commit();
  project.git("worktree", "add", "-q", "-b", "main", "../tree");
  await expectVerdicts(project, {
    "pass": ["git push"],
    "ask git.push-protected": ["git -C ../tree push", "cd ../tree && git push origin $(git branch --show-current)"],
    "deny git.force-push": ["git -C ../tree push -f"],
  });
}, [CURRENT_GIT]);
