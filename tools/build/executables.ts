import { join } from "@std/path";
import { allHooks, HOOKS } from "../../hooks/mod.ts";
import type { Permission } from "../../lib/hook/hook.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { partsOf } from "../../lib/install/parts.ts";
import { PARTS, RUNTIME } from "../../lib/place/layout.ts";
import { sha256 } from "../../lib/text/hash.ts";
import { didYouMean } from "../../lib/text/suggest.ts";
import { bundle, bundleEach, bundleParts } from "./deno.ts";
import { sharedExecutable } from "./shared.ts";

/** One executable to be: the same bundle and permissions serve both forms. */
export interface Program {
  name: string;
  bundle: string;
  permissions: readonly Permission[];
  /** The same code in several files, by name, which start more quickly. `main.js` is the first. */
  parts?: ReadonlyMap<string, string>;
}

/** The name of every executable. */
export const EXECUTABLES: readonly string[] = ["belay", ...Object.keys(HOOKS)];

/** Those that a folder holds. */
export function executablesIn(folder: string): string[] {
  return EXECUTABLES.filter((name) => diskFiles.stat(join(folder, name)));
}

/** What any hook may do. And `belay doctor` starts the wired commands, whatever the hooks need. */
export function belayPermissions(): Permission[] {
  return [...allHooks().flatMap((hook) => hook.permissions), "run"];
}

/** Bundles `belay` and the named hooks; all of them if none is named. */
export async function bundlePrograms(names: readonly string[] = []): Promise<Program[]> {
  const hooks = allHooks();
  const unknown = names.find((name) => !EXECUTABLES.includes(name));
  if (unknown) throw new Error(`There is no hook "${unknown}".${didYouMean(unknown, EXECUTABLES)}`);
  const wanted = hooks.filter((hook) => !names.length || names.includes(hook.name));
  // This goes first, alone: the first bundle on a machine downloads esbuild, and two such downloads break each other.
  const belay = await bundle("cli/main.ts");
  const [parts, bundles] = await Promise.all([
    bundleParts("cli/main.ts"),
    bundleEach(wanted.map(({ name }) => `hooks/${name}.ts`)),
  ]);
  return [
    { name: "belay", permissions: belayPermissions(), bundle: belay, parts },
    ...wanted.map(({ name, permissions }, index) => ({ name, permissions, bundle: bundles[index] })),
  ];
}

/** Writes the programs in the shared form, with a copy of the runtime. */
export async function writeShared(programs: readonly Program[], folder: string, runtime: string): Promise<void> {
  for (const { name, bundle, permissions, parts } of programs) {
    const build = parts && `${name}.${(await sha256(JSON.stringify([...parts].sort()))).slice(0, 12)}`;
    for (const [file, script] of parts ?? []) diskFiles.write(`${folder}/${PARTS}/${build}/${file}`, script);
    diskFiles.write(join(folder, name), sharedExecutable(bundle, permissions, build), 0o755);
    for (const old of partsOf(diskFiles, folder, name)) {
      if (old !== build) diskFiles.removeTree(join(folder, PARTS, old));
    }
  }
  const copy = join(folder, RUNTIME);
  const [wanted, present] = [diskFiles.stat(runtime), diskFiles.stat(copy)];
  if (wanted?.size !== present?.size) diskFiles.write(copy, Deno.readFileSync(runtime), 0o755);
}
