// The npm package: the shared form without its runtime, which npm takes from Deno's own package for the platform.
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { prettyJson } from "../../lib/text/json.ts";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../build/deno.ts";
import { belayPermissions, executablesIn } from "../build/executables.ts";
import { npmCommand } from "../build/shared.ts";
import { archive, stage } from "../release/pack.ts";

const COMMAND = "npm-command";

/** Writes the package's executables and its command to a folder, from a build in the shared form. */
export function stagePackage(from: string, folder: string): void {
  diskFiles.removeTree(folder);
  stage(executablesIn(from), from, folder);
  diskFiles.write(join(folder, COMMAND), npmCommand(belayPermissions()), 0o755);
}

/** Writes the tarball, and gives its path. It has no script: only a clone has to be built. */
export async function packNpm(from: string, out: string): Promise<string> {
  const { scripts: _, files: __, ...rest } = manifest;
  const path = join(out, `${manifest.name}-${manifest.version}.tgz`);
  await archive(path, "package", (folder) => {
    stagePackage(from, join(folder, "libexec"));
    diskFiles.write(join(folder, "package.json"), prettyJson({ ...rest, bin: { belay: `libexec/${COMMAND}` } }));
    Deno.copyFileSync(join(ROOT, "README.md"), join(folder, "README.md"));
  });
  return path;
}
