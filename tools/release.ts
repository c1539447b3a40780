// Usage: release.ts [--out DIR] [--checksums-only | TARGET...]
// Packs the build in dist/, in its form, for each target: all four if none is named.
import { parseArgs } from "@std/cli";
import { join, resolve } from "@std/path";
import { diskFiles } from "../lib/host/files.ts";
import { messageOf } from "../lib/text/format.ts";
import { ROOT } from "./build/deno.ts";
import { packTarget, writeChecksums } from "./release/pack.ts";
import { targetsNamed } from "./release/targets.ts";

const args = parseArgs(Deno.args, { string: ["out", "_"], boolean: ["checksums-only"] });
const folder = resolve(ROOT, String(args.out || "dist/release"));
try {
  if (!args["checksums-only"]) {
    const targets = targetsNamed((args._ as string[]).flatMap((name) => name.split(",")));
    for (const { name } of diskFiles.list(folder)) if (name.endsWith(".tar.gz")) diskFiles.remove(join(folder, name));
    for (const target of targets) await packTarget(target, folder);
  }
  console.log(await writeChecksums(folder));
} catch (error) {
  console.error(messageOf(error));
  Deno.exit(1);
}
