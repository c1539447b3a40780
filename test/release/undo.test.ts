import { assertEquals } from "@std/assert";
import { bash } from "../support/project.ts";
import { treeOf } from "../undo/support.ts";
import { assertHolds, pinnedWith } from "./pinned.ts";
import { lose, LOSSES, makeWork } from "./undo-scenes.ts";

/** Each path's bytes and mode, what is staged, and the stashes. */
const workIn = (site) => [treeOf(site), site.git("ls-files", "--stage"), site.git("stash", "list", "--format=%H %gs")];

/** Does a scene's damage with no hook watching, then restores the release's store. Gives the work as it was. */
async function afterLosses(site, release, scene) {
  makeWork(site, scene);
  const work = workIn(site);
  for (const command of LOSSES[scene]) await lose(site, command);
  return { work, ...await release.restore(scene) };
}

for (const [scene, commands] of Object.entries(LOSSES)) {
  pinnedWith({ scene }, `the ${scene} store is listed as it was, and gives every byte back`, async (site, release) => {
    const { work, reports } = await afterLosses(site, release, scene);
    assertEquals(reports.undo.length, commands.length);
    assertHolds(await site.report("undo"), reports.undo);
    for (const _ of commands) await site.output("undo", "--last");
    assertEquals(workIn(site), work);
  });

  pinnedWith({ scene }, `the ${scene} store takes a new call, and loses none for it`, async (site, release) => {
    const { work } = await afterLosses(site, release, scene);
    site.write("later.md", "later\n");
    await site.hooks("undo", bash("rm later.md"));
    await lose(site, "rm later.md");
    await site.output("undo", `${commands.length + 1}`);
    assertEquals(site.read("later.md"), "later\n");
    await lose(site, "rm later.md");
    // Forgetting deletes each copy that no record is seen to name.
    await site.output("undo", `${commands.length + 1}`, "--forget");
    for (let id = commands.length; id > 0; id--) await site.output("undo", `${id}`);
    assertEquals(workIn(site), work);
  });
}
