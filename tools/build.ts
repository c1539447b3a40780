// Usage: build.ts [--form auto|standalone|shared] [--out DIR] [HOOK...]
import { parseArgs } from "@std/cli";
import { join, resolve } from "@std/path";
import { diskFiles } from "../lib/host/files.ts";
import { PARTS, RUNTIME } from "../lib/place/layout.ts";
import { messageOf } from "../lib/text/format.ts";
import { ROOT } from "./build/deno.ts";
import { bundlePrograms, writeShared, writeStandalone } from "./build/executables.ts";
import { NOTICES, notices } from "./build/notices.ts";
import { whyNotStandalone } from "./build/standalone.ts";

async function build(form: string, folder: string, names: string[]): Promise<void> {
  if (!["auto", "standalone", "shared"].includes(form)) {
    throw new Error(`FORM must be auto, standalone or shared, not "${form}".`);
  }
  const programs = await bundlePrograms(names);
  const obstacle = form === "shared" ? undefined : await whyNotStandalone();
  if (obstacle && form === "standalone") throw new Error(`deno compile does not work here: ${obstacle}`);
  if (obstacle) {
    console.error(`deno compile does not work here: ${obstacle}\nBuilding the shared-runtime form instead.`);
  }
  const shared = form === "shared" || obstacle !== undefined;
  if (shared) await writeShared(programs, folder, Deno.execPath());
  else await writeStandalone(programs, folder);
  if (!shared && !names.length) { for (const name of [RUNTIME, PARTS]) diskFiles.removeTree(join(folder, name)); }
  diskFiles.write(join(folder, NOTICES), await notices());
  console.error(`Built ${programs.length} executables in the ${shared ? "shared-runtime" : "standalone"} form.`);
}

const args = parseArgs(Deno.args, { string: ["form", "out", "_"] });
try {
  await build(
    String(args.form || "auto"),
    resolve(ROOT, String(args.out || "dist")),
    (args._ as string[]).flatMap((name) => name.split(",")),
  );
} catch (error) {
  console.error(messageOf(error));
  Deno.exit(1);
}
