import { dirname, join } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { CODE_CACHE, INSTALLED_NOTICES, PARTS, RELAY, RUNTIME } from "../place/layout.ts";
import { RELAY_SCRIPT } from "./scripts.ts";

/** The licences of what the executables hold, as a build or an archive names them. */
export const NOTICES = "THIRD-PARTY-LICENSES.txt";

/** The files that the named executables need in this build's form. The runtime is first, so that none starts without it. */
export function filesFor(names: readonly string[]): string[] {
  return Deno.build.standalone ? [...names] : [RUNTIME, ...names];
}

/** The builds of an executable whose parts lie in a folder, newest first. */
export function partsOf(files: Files, folder: string, name: string): string[] {
  const modified = (build: string): number => files.stat(join(folder, PARTS, build))?.modified ?? 0;
  return files.list(join(folder, PARTS)).map((entry) => entry.name).filter((build) => build.startsWith(`${name}.`))
    .sort((a, b) => modified(b) - modified(a));
}

function copyParts(files: Files, name: string, from: string, to: string): void {
  const [build] = partsOf(files, from, name);
  const others = partsOf(files, to, name).filter((other) => other !== build);
  // A hook of the build before may still be running, and load a part.
  for (const old of others.slice(1)) files.removeTree(join(to, PARTS, old));
  if (!build) return;
  const parts = files.list(join(from, PARTS, build)).map((entry) => entry.name);
  // An executable uses its parts as soon as main.js is there.
  for (const part of [...parts.filter((part) => part !== "main.js"), "main.js"]) {
    files.write(join(to, PARTS, build, part), Deno.readFileSync(join(from, PARTS, build, part)));
  }
}

/** Replaces what is at a path by a rename, so that a hook that is running is not disturbed, and no link is followed. */
function replace(path: string, make: (draft: string) => void): void {
  const draft = `${path}.${Deno.pid}.tmp`;
  try {
    make(draft);
    Deno.renameSync(draft, path);
  } finally {
    attempt(() => Deno.removeSync(draft));
  }
}

/** Copies executables, and puts the relay and the notices beside them. */
export function copyExecutables(files: Files, names: readonly string[], from: string, to: string): void {
  // npm keeps the runtime in a package of its own.
  const source = (name: string): string =>
    name === RUNTIME && !files.stat(join(from, name)) ? Deno.execPath() : join(from, name);
  const missing = names.filter((name) => !files.stat(source(name)));
  if (missing.length) throw new Error(`${from} lacks ${missing.join(", ")}. Build or download every executable first.`);
  files.makeFolder(to);
  for (const name of files.realPath(from) === files.realPath(to) ? [] : names) {
    copyParts(files, name, from, to);
    replace(join(to, name), (draft) => {
      Deno.copyFileSync(source(name), draft);
      Deno.chmodSync(draft, 0o755);
    });
  }
  replace(join(to, RELAY), (draft) => Deno.writeTextFileSync(draft, RELAY_SCRIPT));
  const notices = files.read(join(from, NOTICES)) ?? files.read(join(from, INSTALLED_NOTICES));
  if (notices) replace(join(to, INSTALLED_NOTICES), (draft) => Deno.writeTextFileSync(draft, notices));
  // What the shared form left is of no use to standalone executables.
  if (Deno.build.standalone) { for (const name of [RUNTIME, PARTS, CODE_CACHE]) files.removeTree(join(to, name)); }
}

/** Makes a symbolic link, in place of whatever is there. */
export function link(files: Files, target: string, path: string): void {
  files.makeFolder(dirname(path));
  replace(path, (draft) => files.raw.symlink(target, draft));
}

/** Puts links to a copy's executables and relay in another folder, in place of a copy of its own. */
export function linkExecutables(files: Files, names: readonly string[], from: string, to: string): void {
  for (const name of [...names.toReversed(), RELAY]) link(files, join(from, name), join(to, name));
  removeExecutables(files, Deno.build.standalone ? [RUNTIME] : [], to);
}

/** Removes some files from a folder of executables, and all parts, compiled code and notices. */
export function removeExecutables(files: Files, names: readonly string[], folder: string): void {
  for (const name of [...names, PARTS, CODE_CACHE, INSTALLED_NOTICES]) files.removeTree(join(folder, name));
}
