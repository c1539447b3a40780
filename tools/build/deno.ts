import { builtinModules } from "node:module";
import { basename, fromFileUrl, join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import type { ProcessResult } from "../../lib/host/process.ts";
import { messageOf } from "../../lib/text/format.ts";

/** The repository's root. */
export const ROOT = fromFileUrl(new URL("../..", import.meta.url)).replace(/\/$/, "");

/** Where a build goes. */
export const DIST = `${ROOT}/dist`;

/** Where the shared form is built for packing, whichever form is in `DIST`. */
export const SHARED_DIST = `${DIST}/shared`;

/** The names in a tool's arguments, given with spaces or commas. */
export function listOf(words: unknown): string[] {
  return String(words ?? "").split(/[\s,]+/).filter(Boolean);
}

/** Runs a tool's work. An error ends it with the message alone. */
export async function runMain(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    console.error(messageOf(error));
    Deno.exit(1);
  }
}

/** Runs the Deno that runs this script. */
export function deno(...args: string[]): Promise<ProcessResult> {
  return realHost().spawn({ argv: [Deno.execPath(), ...args], cwd: ROOT, env: { NO_COLOR: "1" }, timeoutMs: 300_000 });
}

/** Runs a program in the repository's root, and throws if it fails. */
export async function runTool(argv: readonly string[]): Promise<void> {
  const { code, stderr } = await realHost().spawn({ argv, cwd: ROOT, timeoutMs: 1_800_000 });
  if (code) throw new Error(`${argv.join(" ")} failed:\n${stderr}`);
}

// For the platform "deno", a CommonJS library makes the bundler import `node:module`, which slows every start by half.
const BUNDLE_FLAGS = ["--minify", "--platform=browser", "--external", "node:*", ...builtinModules];

/** Runs the bundler, and gives the scripts that it makes by their file names. The entries share one folder. */
async function runBundler(entries: readonly string[], ...flags: string[]): Promise<Map<string, string>> {
  const folder = Deno.makeTempDirSync();
  try {
    const { code, stderr } = await deno("bundle", ...BUNDLE_FLAGS, ...flags, "--outdir", folder, ...entries);
    if (code) throw new Error(`Cannot bundle ${entries.join(", ")}:\n${stderr}`);
    return new Map(diskFiles.list(folder).map(({ name }) => [name, Deno.readTextFileSync(join(folder, name))]));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Bundles entry points of one folder, each into one script. */
export async function bundleEach(entries: readonly string[]): Promise<string[]> {
  if (!entries.length) return [];
  const scripts = await runBundler(entries);
  return entries.map((entry) => {
    const script = scripts.get(`${basename(entry, ".ts")}.js`);
    if (!script) throw new Error(`The bundle of ${entry} is empty.`);
    return script;
  });
}

/** Bundles an entry point into one script. */
export async function bundle(entry: string): Promise<string> {
  return (await bundleEach([entry]))[0];
}

/** Bundles an entry point into parts, cut at its dynamic imports, so that a start compiles only what it uses. */
export function bundleParts(entry: string): Promise<Map<string, string>> {
  return runBundler([entry], "--code-splitting");
}
