// Scenes in which a release keeps copies. Their commands run for real, and name only paths inside the site.
import { bash } from "../support/project.ts";
import { reportsOf } from "./scenes.ts";

/** Work that only the undo store and git hold, once the scene's commands have run. */
const FILES = {
  "notes.md": "one\r\ntwo, with no line end",
  "logo.png": Uint8Array.of(0x89, 0x50, 0, 0xff, 0xfe, 0x0a),
  "deploy.txt": `token: ghp_${"madeUp0123".repeat(3)}456789\n`,
  "drafts/build.sh": "#!/bin/sh\n",
  "drafts/thèse 1.md": "Chapter one\n",
  "drafts/empty": "",
};

/** The commands of each scene, oldest first. After a `git clean -x`, the store lies in git's folder. */
export const LOSSES = {
  undo: [
    "git stash drop",
    "git restore --staged --worktree cart.ts",
    "rm README.md",
    "echo gone > notes.md",
    "rm logo.png deploy.txt",
    "rm -r drafts",
  ],
  "undo-sheltered": ["git clean -fdx"],
};

/** Makes the work. A snapshot has none of git's own files, so their ids must come out the same each time. */
export function makeWork(site, scene) {
  Object.assign(site.env, { GIT_AUTHOR_DATE: "2020-01-01T00:00:00Z", GIT_COMMITTER_DATE: "2020-01-01T00:00:00Z" });
  site.write("README.md", "# Shop\n");
  site.write("cart.ts", "committed\n");
  // Git's index vouches only for files that are older than it is.
  Deno.utimeSync(site.path("README.md"), 1_000_000_000, 1_000_000_000);
  site.commit();
  site.write("cart.ts", "stashed\n");
  site.git("stash", "push", "-q", "-m", "an idea");
  site.write("cart.ts", "staged\n");
  site.git("add", "cart.ts");
  site.write("cart.ts", "edited\n");
  for (const [path, content] of Object.entries(FILES)) site.write(path, content);
  for (const path of [...Object.keys(FILES), "README.md", "cart.ts"]) Deno.chmodSync(site.path(path), 0o644);
  Deno.chmodSync(site.path("drafts/build.sh"), 0o750);
  // Before a `git clean`, 0.2 kept no folder's mode.
  if (scene === "undo") Deno.chmodSync(site.path("drafts"), 0o750);
  Deno.symlinkSync("../notes.md", site.path("drafts/latest"));
}

/** Runs one of the commands. */
export async function lose(site, command) {
  const { code, stderr } = await site.spawn(["/bin/sh", "-c", command], "");
  if (code) throw new Error(`${command} failed: ${stderr}`);
}

const keep = (scene) => async (site) => {
  makeWork(site, scene);
  for (const command of LOSSES[scene]) {
    await site.hooks("undo", bash(command));
    await lose(site, command);
  }
  return { reports: await reportsOf(site, "undo") };
};

export const UNDO_SCENES = Object.fromEntries(Object.keys(LOSSES).map((scene) => [scene, keep(scene)]));
