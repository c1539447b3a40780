import { dirname, join } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { CODE_CACHE, INSTALLED_NOTICES, PARTS, RELAY, RUNTIME } from "../place/layout.ts";
import { copyParts, retireAllParts } from "./parts.ts";
import { RELAY_SCRIPT } from "./scripts.ts";

/** The licences of what the executables hold, as a build or an archive names them. */
export const NOTICES = "THIRD-PARTY-LICENSES.txt";

/** The files that the named executables need in this build's form. The runtime is first, so that none starts without it. */
export function filesFor(names: readonly string[]): string[] {
  return Deno.build.standalone ? [...names] : [RUNTIME, ...names];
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
  if (Deno.build.standalone) retireAllParts(files, to);
}

/** Makes a symbolic link, in place of whatever is there. */
export function link(files: Files, target: string, path: string): void {
  files.makeFolder(dirname(path));
  replace(path, (draft) => files.raw.symlink(target, draft));
}

/** Puts links to a copy's executables and relay in another folder, in place of a copy of its own. */
export function linkExecutables(files: Files, names: readonly string[], from: string, to: string): void {
  for (const name of [...names.toReversed(), RELAY]) link(files, join(from, name), join(to, name));
  files.remove(join(to, INSTALLED_NOTICES));
  retireAllParts(files, to);
}

/** Removes some files from a folder of executables, and all parts, compiled code and notices. */
export function removeExecutables(files: Files, names: readonly string[], folder: string): void {
  for (const name of [...names, PARTS, CODE_CACHE, INSTALLED_NOTICES]) files.removeTree(join(folder, name));
}
