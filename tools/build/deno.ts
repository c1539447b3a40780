import { fromFileUrl } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";
import type { ProcessResult } from "../../lib/host/process.ts";

/** The repository's root. */
export const ROOT = fromFileUrl(new URL("../..", import.meta.url)).replace(/\/$/, "");

/** Runs the Deno that runs this script. */
export function deno(...args: string[]): Promise<ProcessResult> {
  return realHost().spawn({ argv: [Deno.execPath(), ...args], cwd: ROOT, env: { NO_COLOR: "1" }, timeoutMs: 300_000 });
}

/** Bundles an entry point into one minified script. */
export async function bundle(entry: string): Promise<string> {
  const output = Deno.makeTempFileSync({ suffix: ".js" });
  try {
    const { code, stderr } = await deno("bundle", "--minify", "--external", "node:*", "--output", output, entry);
    const script = Deno.readTextFileSync(output);
    if (code || !script) throw new Error(`Cannot bundle ${entry}:\n${stderr}`);
    return script;
  } finally {
    Deno.removeSync(output);
  }
}
