import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { copyExecutables, NOTICES } from "../../lib/install/executables.ts";
import { INSTALLED_NOTICES, RUNTIME } from "../../lib/place/layout.ts";
import { sha256 } from "../../lib/text/hash.ts";
import { VERSION } from "../../lib/version.ts";
import { ROOT, runTool } from "../build/deno.ts";
import { executablesIn } from "../build/executables.ts";
import { notices } from "../build/notices.ts";
import { checkArchitecture, type Target } from "./targets.ts";

const CHECKSUMS = "SHA256SUMS";

/** Copies executables of a build, with the relay and with the notices where a reader sees them. */
export function stage(names: readonly string[], from: string, to: string): void {
  copyExecutables(diskFiles, names, from, to);
  Deno.renameSync(join(to, INSTALLED_NOTICES), join(to, NOTICES));
}

/** Writes a gzipped archive of one folder, which `fill` makes. */
export async function archive(path: string, top: string, fill: (folder: string) => unknown): Promise<void> {
  const parent = Deno.makeTempDirSync();
  const asRoot = Deno.build.os === "darwin" ? ["--uid=0", "--gid=0", "--no-mac-metadata"] : ["--owner=0", "--group=0"];
  try {
    await fill(join(parent, top));
    diskFiles.makeFolder(join(path, ".."));
    await runTool(["tar", ...asRoot, "--numeric-owner", "-czf", path, "-C", parent, top]);
  } finally {
    diskFiles.removeTree(parent);
  }
}

/** Packs a build in the shared form with a target's runtime. */
export async function packShared(target: Target, from: string, out: string): Promise<void> {
  const runtime = join(ROOT, `.tools/deno-${Deno.version.deno}-${target.runtime}`);
  await runTool([join(ROOT, "tools/npm-fetch.sh"), `@deno/${target.runtime}`, Deno.version.deno, runtime]);
  checkArchitecture(join(runtime, RUNTIME), target);
  const top = `belay-${VERSION}-${target.name}-shared`;
  await archive(join(out, `${top}.tar.gz`), top, (folder) => {
    stage(executablesIn(from), from, folder);
    Deno.copyFileSync(join(runtime, RUNTIME), join(folder, RUNTIME));
  });
}

/** Packs standalone executables as they are. They are large, and `belay` holds every hook, so each has its own archive. */
export async function packStandalone(target: Target, from: string, names: string[], out: string): Promise<void> {
  const top = `belay-${VERSION}-${target.name}`;
  for (const name of names) {
    checkArchitecture(join(from, name), target);
    const file = `${top}${name === "belay" ? "" : `-only-${name}`}.tar.gz`;
    await archive(join(out, file), top, (folder) => stage([name], from, folder));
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
