import { assert, assertEquals } from "@std/assert";
import { keptIds } from "../../lib/undo/store.ts";
import { Project } from "../support/project.ts";
import { seeded } from "../support/random.ts";
import { assertBack, run, treeOf, undo, workspaceOf } from "./support.ts";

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
