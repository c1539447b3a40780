// Usage: package.ts [HOOK...]
// Writes the npm package's tarball, and the folder that npm packs when it installs this repository.
import { join } from "@std/path";
import { DIST, listOf, runMain, SHARED_DIST } from "./build/deno.ts";
import { build } from "./build/forms.ts";
import { diskFiles } from "../lib/host/files.ts";
import { packNpm, stagePackage } from "./package/npm.ts";

await runMain(async () => {
  const out = join(DIST, "npm");
  for (const folder of [SHARED_DIST, out]) diskFiles.removeTree(folder);
  await build({ form: "shared", folder: SHARED_DIST, hooks: listOf(Deno.args), forUse: true });
  stagePackage(SHARED_DIST, join(out, "libexec"));
  console.error(`Wrote ${await packNpm(SHARED_DIST, out)}`);
});
