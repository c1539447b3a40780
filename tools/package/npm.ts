// The npm package: the shared form without its runtime, which npm takes from Deno's own package for the platform.
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { prettyJson } from "../../lib/text/json.ts";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../build/deno.ts";
import { belayPermissions, executablesIn } from "../build/executables.ts";
import { FIND_SELF, startScript } from "../build/shared.ts";
import { archive, stage } from "../release/pack.ts";

const COMMAND = "npm-command";

// A lockfile that was made elsewhere may bring other platforms' packages too, so only this one's is taken.
const FIND_RUNTIME = `case "$(uname -s) $(uname -m)" in
  "Linux x86_64") t=linux-x64-glibc ;;
  "Linux aarch64" | "Linux arm64") t=linux-arm64-glibc ;;
  "Darwin x86_64") t="darwin-x64 darwin-arm64" ;;
  "Darwin arm64") t="darwin-arm64 darwin-x64" ;;
  *) t= ;;
esac
r= u=$(cd -P "$d" && pwd)
while :; do
  for n in $t; do [ -z "$r" ] && [ -x "$u/node_modules/@deno/$n/deno" ] && r=$u/node_modules/@deno/$n/deno; done
  [ -z "$r" ] && [ -n "$u" ] || break
  u=\${u%/*}
done
if [ -z "$r" ]; then
  echo "Belay's runtime is missing. It is an optional dependency: install again without --omit=optional." >&2
  echo "There is one for macOS and for Linux with glibc, on x64 and arm64." >&2
  exit 2
fi`;

/** Writes the package's executables and its command to a folder, from a build in the shared form. */
export function stagePackage(from: string, folder: string): void {
  diskFiles.removeTree(folder);
  stage(executablesIn(from), from, folder);
  const lines = ["#!/bin/sh", ...FIND_SELF, FIND_RUNTIME, "f=$d/belay", ...startScript(belayPermissions())];
  diskFiles.write(join(folder, COMMAND), `${lines.join("\n")}\n`, 0o755);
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
