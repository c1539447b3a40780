import { assert, assertEquals } from "@std/assert";
import { keptIds, readKept } from "../../lib/undo/store.ts";
import { testNeeding } from "../support/needs.ts";
import { Project } from "../support/project.ts";
import { seeded } from "../support/random.ts";
import { REPOSITORIES, repositoryWith } from "./repositories.ts";
import { assertBack, run, settle, shell, treeOf, undo, workspaceOf } from "./support.ts";

const SEED = Number(Deno.env.get("BELAY_TEST_SEED") ?? 1);
const [TREES, CALLS] = [25, 6];
const FILES = ["a.txt", "b.txt", "my notes.md", "run.sh", "data.bin", "d/x.txt", "d/y.txt", "d/e/z.txt", "g/x.txt"];
const LINKS = { "link": "a.txt", "d/up": "../b.txt", "dangling": "nowhere" };
const FOLDERS = ["d", "d/e", "g", "empty", "fresh"];
const NAMES = [...FILES, ...Object.keys(LINKS), "new.txt", "fresh/x.txt"];

function plant(project, { below, pick }) {
  for (const path of FILES) {
    project.write(path, path === "data.bin" ? Uint8Array.from({ length: 300 }, () => below(256)) : `old ${path}\n`);
    Deno.chmodSync(project.path(path), pick([0o644, 0o600, 0o755]));
  }
  // Some files are committed, some changed since, and some untracked.
  project.git("add", ...FILES.filter(() => below(2)));
  project.git("commit", "-qm", "some");
  project.write(pick(FILES), "old, and changed since\n");
  for (const [path, target] of Object.entries(LINKS)) Deno.symlinkSync(target, project.path(path));
  Deno.mkdirSync(project.path("empty"), { mode: 0o750 });
}

function stepOf({ below, pick }) {
  const [file, folder] = [NAMES, FOLDERS].map((names) => () => `'${pick(names)}'`);
  return pick([
    () => `rm -f ${file()} ${file()}`,
    () => `rm -rf ${folder()}`,
    () => `rm -f ${pick(["*.txt", "d/*", "{a,b}.txt", "*/x.txt"])}`,
    () => `mv -f ${file()} ${file()}`,
    () => `mv -f ${file()} ${folder()}`,
    () => `mv -f ${folder()} ${folder()}`,
    () => `cp ${file()} ${file()}`,
    () => `cp ${file()} ${folder()}`,
    () => `cp -R ${folder()}/. ${folder()}`,
    () => `sed -i.bak s/old/new${below(99)}/ ${file()} ${file()}`,
    () => `echo ${below(99)} > ${file()}`,
    () => `true > ${file()}`,
    () => `echo ${below(99)} | tee ${file()}`,
    () => `(cd ${folder()} && echo ${below(99)} > x.txt)`,
    () => `for f in ${file()} ${file()}; do echo ${below(99)} > "$f"; done`,
    () => `find ${folder()} -name '*.txt' -delete`,
  ])();
}

Deno.test("generated calls are run for real and undone, and every earlier file is as it was", async () => {
  const random = seeded(SEED);
  let destructive = 0;
  for (let tree = 0; tree < TREES; tree++) {
    using project = new Project();
    plant(project, random);
    const where = await workspaceOf(project);
    const history = [];
    for (let turn = 0; turn < CALLS; turn++) {
      const command = Array.from({ length: 1 + random.below(4) }, () => stepOf(random)).join("; ");
      const [before, known] = [treeOf(project), keptIds(where).length];
      await run(project, command);
      const after = treeOf(project);
      if (Object.keys(before).some((path) => before[path] !== after[path])) destructive++;
      history.push({ command, before, id: keptIds(where)[known] });
    }
    for (const [turn, { before, id }] of [...history.entries()].reverse()) {
      if (id) assertEquals((await undo(project, id)).failed, []);
      const calls = history.slice(0, turn + 1).map(({ command }) => command).join("\n");
      assertBack(project, before, `seed ${SEED}, tree ${tree}, the last of:\n${calls}`);
    }
  }
  assert(destructive > TREES * CALLS / 2, `only ${destructive} calls destroyed something`);
});

/** Calls that discard work through git, given a file with a staged change. One is picked from each row. */
const DISCARDS = [
  () => ["git stash drop", "git stash clear"],
  () => ["git reset --hard", "git checkout -f"],
  () => ["git restore .", "git checkout -- ."],
  (file) => [`git rm -f '${file}'`, `git restore -SW '${file}'`],
];

for (const [position, [git, formats]] of REPOSITORIES.entries()) {
  const needs = { ...git.needs, ...formats.includes("LFS") && { "git-lfs": "git-lfs" } };
  testNeeding(
    needs,
    `generated calls are undone after git has pruned, under filters, with ${formats.join(", ")}`,
    async () => {
      const random = seeded(SEED * REPOSITORIES.length + position);
      const { project, edit } = repositoryWith(git, formats, FILES, random);
      using _ = project;
      const where = await workspaceOf(project);
      const inGit = () => project.git("ls-files", "-s") + project.git("stash", "list", "--format=%H");

      async function assertUndone(command) {
        settle(project);
        const [before, gitBefore, known] = [treeOf(project), inGit(), keptIds(where).length];
        await run(project, command);
        assert(shell(project, "git gc -q --prune=now").success);
        const [id, about] = [keptIds(where)[known], `seed ${SEED}: ${command}`];
        if (id) {
          assertEquals(await undo(project, id).then(({ failed, unchecked }) => [failed, unchecked]), [[], []], about);
        }
        assertBack(project, before, about);
        assertEquals(inGit(), gitBefore, about);
        return id && readKept(where, id);
      }

      // Copying everything would pass too, so this shows that git's formats were read.
      const { entries } = await assertUndone(`rm ${FILES.map((path) => `'${path}'`).join(" ")}`);
      assertEquals(entries.filter(({ kind }) => kind === "git").length, formats.includes("LFS") ? 1 : 2);
      edit(random.pick(FILES), "stashed");
      project.git("stash");
      for (const [turn, discards] of DISCARDS.entries()) {
        const staged = random.pick(FILES);
        edit(staged, `staged ${turn}`);
        project.git("add", staged);
        edit(random.pick([staged, random.pick(FILES)]), `edited ${turn}`);
        await assertUndone(random.pick(discards(staged)));
      }
      for (let turn = 0; turn < 3; turn++) await assertUndone(`${stepOf(random)}; ${stepOf(random)}`);
      assert(shell(project, "git fsck").success);
    },
  );
}
