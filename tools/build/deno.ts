import { fromFileUrl } from "@std/path";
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

let firstBundle: Promise<unknown> | undefined;

/** Bundles an entry point, minified, to where the arguments say. */
export async function bundleInto(args: readonly string[], entry: string): Promise<void> {
  // The first bundle on a machine downloads esbuild, and two such downloads at once break each other.
  if (firstBundle) await firstBundle;
  const bundling = deno("bundle", "--minify", "--external", "node:*", ...args, entry);
  firstBundle ??= bundling;
  const { code, stderr } = await bundling;
  if (code) throw new Error(`Cannot bundle ${entry}:\n${stderr}`);
}

const EAGER_REQUIRE = /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/;

/** A CommonJS library makes the bundler load Node's polyfills at every start. This loads each when it is required. */
export function withLazyRequire(script: string): string {
  return script.replace(EAGER_REQUIRE, "var $1=()=>(name)=>process.getBuiltinModule(name);");
}

/** Bundles an entry point into one script. */
export async function bundle(entry: string): Promise<string> {
  const output = Deno.makeTempFileSync({ suffix: ".js" });
  try {
    await bundleInto(["--output", output], entry);
    const script = Deno.readTextFileSync(output);
    if (!script) throw new Error(`The bundle of ${entry} is empty.`);
    return withLazyRequire(script);
  } finally {
    Deno.removeSync(output);
  }
}
