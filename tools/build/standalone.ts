import { join } from "@std/path";
import { type Permission, permissionFlags } from "../../lib/hook/hook.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { removeExecutables } from "../../lib/install/executables.ts";
import { RUNTIME } from "../../lib/place/layout.ts";
import { SMALL_HEAP_FLAGS } from "../../lib/resident/server.ts";
import { sha256 } from "../../lib/text/hash.ts";
import { parseObject, prettyJson } from "../../lib/text/json.ts";
import { LINEAR_REGEXP_FLAG } from "../../lib/text/linear-regexp.ts";
import { deno } from "./deno.ts";
import { EXECUTABLES, type Program } from "./executables.ts";
import { selfTest } from "./self-test.ts";

/** Says from what each binary in a folder was made. Two compiles of one bundle differ, so none is made twice. */
export const SOURCES = ".belay-sources.json";

/** Makes a program into one executable file. */
export type Compiler = (program: Program, output: string) => Promise<void>;

/** The flags with which a standalone executable runs. */
export function standaloneFlags(permissions: readonly Permission[]): string[] {
  return [
    ...["-q", "--no-check", "--no-config", "--no-lock", "--no-npm", "--no-remote", "--no-prompt"],
    // Or it would load code from a file in the temp folder, which the agent may write.
    "--no-code-cache",
    `--v8-flags=${LINEAR_REGEXP_FLAG},${SMALL_HEAP_FLAGS}`,
    ...permissionFlags(permissions),
  ];
}

/** `deno compile`, which writes over no file. */
export const compile: Compiler = async ({ bundle, permissions }, output) => {
  const folder = Deno.makeTempDirSync();
  try {
    const script = join(folder, "main.js");
    Deno.writeTextFileSync(script, bundle);
    const { code, stderr } = await deno("compile", ...standaloneFlags(permissions), "--output", output, script);
    const lacksBase = /denort|base binary|download/i.test(stderr);
    if (code) throw new Error(lacksBase ? "deno compile cannot get its base binary." : stderr.trim());
  } finally {
    diskFiles.removeTree(folder);
  }
};

const sourceOf = ({ bundle, permissions }: Program): Promise<string> =>
  sha256(JSON.stringify([Deno.version.deno, Deno.build.target, standaloneFlags(permissions), bundle]));

/**
 * Brings the `wanted` programs up to date in the standalone form, and removes the others if they are outdated.
 * A binary reaches the folder only once it has passed the self-test.
 */
export async function writeStandalone(
  programs: readonly Program[],
  wanted: readonly string[],
  folder: string,
  compiler: Compiler,
): Promise<void> {
  const sources = parseObject(diskFiles.read(join(folder, SOURCES))) ?? {};
  diskFiles.makeFolder(folder);
  const drafts = Deno.makeTempDirSync({ dir: folder, prefix: ".draft-" });
  try {
    for (const program of programs) {
      const { name } = program;
      const [source, path] = [await sourceOf(program), join(folder, name)];
      if (sources[name] === source && diskFiles.stat(path)) continue;
      if (!wanted.includes(name)) {
        diskFiles.remove(path);
        continue;
      }
      await compiler(program, join(drafts, name));
      await selfTest(drafts, [name]);
      if (diskFiles.stat(join(folder, RUNTIME))) removeExecutables(diskFiles, [...EXECUTABLES, RUNTIME], folder);
      Deno.renameSync(join(drafts, name), path);
      diskFiles.write(join(folder, SOURCES), prettyJson(Object.assign(sources, { [name]: source })));
    }
  } finally {
    diskFiles.removeTree(drafts);
  }
}
