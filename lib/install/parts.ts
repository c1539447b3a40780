// A hook loads its parts as it needs them, so those of a replaced build must outlast each hook that still runs.
import { join } from "@std/path";
import type { Files } from "../host/files.ts";
import { CODE_CACHE, PARTS, RUNTIME } from "../place/layout.ts";

// In a build's folder. Its time says when the build was replaced.
const RETIRED = "retired";
// Well past the longest timeout that is wired.
const KEPT_MS = 2 * 3_600_000;

function buildsIn(files: Files, folder: string): string[] {
  return files.list(join(folder, PARTS)).map((entry) => entry.name);
}

/** The builds of an executable whose parts lie in a folder and are not retired, newest first. */
export function partsOf(files: Files, folder: string, name: string): string[] {
  const modified = (build: string): number => files.stat(join(folder, PARTS, build))?.modified ?? 0;
  return buildsIn(files, folder)
    .filter((build) => build.startsWith(`${name}.`) && !files.stat(join(folder, PARTS, build, RETIRED)))
    .sort((a, b) => modified(b) - modified(a));
}

/** Marks builds as replaced, and deletes those that were marked long enough ago. */
function retire(files: Files, folder: string, builds: readonly string[]): void {
  for (const path of builds.map((build) => join(folder, PARTS, build))) {
    const since = files.stat(join(path, RETIRED))?.modified;
    if (since === undefined) files.write(join(path, RETIRED), "");
    else if (Date.now() - since > KEPT_MS) files.removeTree(path);
  }
}

/** Copies an executable's parts, if it has any, and retires those of its other builds. */
export function copyParts(files: Files, name: string, from: string, to: string): void {
  const [build] = partsOf(files, from, name);
  retire(files, to, buildsIn(files, to).filter((other) => other.startsWith(`${name}.`) && other !== build));
  if (!build) return;
  files.remove(join(to, PARTS, build, RETIRED));
  const parts = files.list(join(from, PARTS, build)).map((entry) => entry.name);
  // An executable uses its parts as soon as main.js is there.
  for (const part of [...parts.filter((part) => part !== "main.js"), "main.js"]) {
    files.write(join(to, PARTS, build, part), Deno.readFileSync(join(from, PARTS, build, part)));
  }
}

/** For a folder whose executables are now links or standalone: retires all parts, and with the last, their cache. */
export function retireAllParts(files: Files, folder: string): void {
  retire(files, folder, buildsIn(files, folder));
  // The runtime is large, and a process that has started no longer needs its file.
  if (Deno.build.standalone) files.removeTree(join(folder, RUNTIME));
  if (buildsIn(files, folder).length) return;
  for (const name of [PARTS, CODE_CACHE]) files.removeTree(join(folder, name));
}
