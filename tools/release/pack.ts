import { join } from "@std/path";
import { HOOKS } from "../../hooks/mod.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { copyExecutables } from "../../lib/install/executables.ts";
import { RUNTIME } from "../../lib/place/layout.ts";
import { sha256 } from "../../lib/text/hash.ts";
import { VERSION } from "../../lib/version.ts";
import { ROOT, runTool } from "../build/deno.ts";
import { bundlePrograms, writeStandalone } from "../build/executables.ts";
import { NOTICES, notices } from "../build/notices.ts";
import { checkArchitecture, type Target } from "./targets.ts";

const DIST = join(ROOT, "dist");
const EXECUTABLES = ["belay", ...Object.keys(HOOKS)];
const CHECKSUMS = "SHA256SUMS";

async function stageShared(target: Target, folder: string): Promise<void> {
  const runtime = join(ROOT, `.tools/deno-${Deno.version.deno}-${target.runtime}`);
  await runTool([join(ROOT, "tools/npm-fetch.sh"), `@deno/${target.runtime}`, Deno.version.deno, runtime]);
  copyExecutables(diskFiles, EXECUTABLES, DIST, folder);
  copyExecutables(diskFiles, [RUNTIME], runtime, folder);
  checkArchitecture(join(folder, RUNTIME), target);
}

async function stageStandalone(target: Target, folder: string): Promise<void> {
  // This machine's binaries are the very ones that were tested.
  if (target.triple === Deno.build.target) copyExecutables(diskFiles, EXECUTABLES, DIST, folder);
  else await writeStandalone(await bundlePrograms(), folder, target.triple);
  for (const name of EXECUTABLES) checkArchitecture(join(folder, name), target);
}

/**
 * Archives the folder `name` of `stage`, with the licences.
 * Standalone executables are large, so each of `alsoAlone` gets an archive of its own as well.
 */
export async function archive(stage: string, name: string, alsoAlone: readonly string[], out: string): Promise<void> {
  diskFiles.write(join(stage, name, NOTICES), await notices());
  diskFiles.makeFolder(out);
  const asRoot = Deno.build.os === "darwin" ? ["--uid=0", "--gid=0", "--no-mac-metadata"] : ["--owner=0", "--group=0"];
  const tar = (file: string, ...members: string[]): Promise<void> =>
    runTool(["tar", ...asRoot, "--numeric-owner", "-czf", join(out, `${file}.tar.gz`), "-C", stage, ...members]);
  await tar(name, name);
  for (const one of alsoAlone) await tar(`${name}-only-${one}`, `${name}/${one}`, `${name}/${NOTICES}`);
}

/** Writes a target's archives, in the form that dist/ has. */
export async function packTarget(target: Target, out: string): Promise<void> {
  const shared = diskFiles.stat(join(DIST, RUNTIME)) !== undefined;
  const name = `belay-${VERSION}-${target.name}${shared ? "-shared" : ""}`;
  const stage = Deno.makeTempDirSync();
  try {
    await (shared ? stageShared : stageStandalone)(target, join(stage, name));
    await archive(stage, name, shared ? [] : EXECUTABLES, out);
  } finally {
    diskFiles.removeTree(stage);
  }
}

/** Adds the installer, the licences and the checksums of all that a release's folder holds, and gives the checksums. */
export async function writeChecksums(folder: string): Promise<string> {
  Deno.copyFileSync(join(ROOT, "install.sh"), join(folder, "install.sh"));
  diskFiles.write(join(folder, NOTICES), await notices());
  const lines = [];
  for (const name of diskFiles.list(folder).map((entry) => entry.name).sort()) {
    if (name !== CHECKSUMS) lines.push(`${await sha256(Deno.readFileSync(join(folder, name)))}  ${name}`);
  }
  diskFiles.write(join(folder, CHECKSUMS), `${lines.join("\n")}\n`);
  return lines.join("\n");
}
