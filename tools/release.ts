// Usage: release.ts [--out DIR] [--form FORM] [--hooks a,b] [--checksums-only | TARGET...]
// Packs the shared form for each target, all four if none is named, and the standalone form for this machine alone:
// a binary for another could not be tried.
import { parseArgs } from "@std/cli";
import { join, resolve } from "@std/path";
import { diskFiles } from "../lib/host/files.ts";
import { DIST, listOf, ROOT, runMain, SHARED_DIST } from "./build/deno.ts";
import { build } from "./build/forms.ts";
import { packShared, packStandalone, writeChecksums } from "./release/pack.ts";
import { targetsNamed } from "./release/targets.ts";

const args = parseArgs(Deno.args, { string: ["out", "form", "hooks", "_"], boolean: ["checksums-only"] });
const out = resolve(ROOT, String(args.out || "dist/release"));

async function pack(): Promise<void> {
  const targets = targetsNamed(listOf(args._));
  const [form, hooks] = [String(args.form || "auto"), listOf(args.hooks)];
  const host = targets.find(({ triple }) => triple === Deno.build.target);
  const own = host && await build({ form, folder: DIST, hooks, forUse: true });
  const shared = own?.form === "shared" && !hooks.length ? DIST : SHARED_DIST;
  if (shared !== DIST) await build({ form: "shared", folder: shared, hooks: [], forUse: true });
  for (const { name } of diskFiles.list(out)) if (name.endsWith(".tar.gz")) diskFiles.remove(join(out, name));
  if (host && own?.form === "standalone") await packStandalone(host, DIST, own.names, out);
  for (const target of targets) await packShared(target, shared, out);
}

await runMain(async () => {
  if (!args["checksums-only"]) await pack();
  console.log(await writeChecksums(out));
});
