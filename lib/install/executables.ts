import { join } from "@std/path";
import type { Files } from "../host/files.ts";
import { PARTS, RUNTIME } from "../place/layout.ts";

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

/** Copies executables. Each replaces the old one by a rename, so a hook that is running is not disturbed. */
export function copyExecutables(files: Files, names: readonly string[], from: string, to: string): void {
  const missing = names.filter((name) => !files.stat(join(from, name)));
  if (missing.length) throw new Error(`${from} lacks ${missing.join(", ")}. Build or download every executable first.`);
  if (files.realPath(from) === files.realPath(to)) return;
  files.makeFolder(to);
  for (const name of names) {
    copyParts(files, name, from, to);
    const draft = join(to, `${name}.${Deno.pid}.tmp`);
    Deno.copyFileSync(join(from, name), draft);
    Deno.chmodSync(draft, 0o755);
    Deno.renameSync(draft, join(to, name));
  }
}
