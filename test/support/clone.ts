import { join, relative } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { build } from "../../tools/build/forms.ts";
import { DIST, IS_SHARED, ROOT } from "./project.ts";

/** The folder of a whole build in the shared form, whichever form is under test. */
export async function sharedBuild(project) {
  if (IS_SHARED) return DIST;
  await build({ form: "shared", folder: project.path("shared"), hooks: [] });
  return project.path("shared");
}

/** Copies the working tree, so that changes not yet committed are tested too. */
export function copySources(folder) {
  const isIgnored = (name) => [".git", ".tools", "dist", "built", "node_modules"].includes(name);
  for (const path of walkTree(diskFiles, ROOT, 10_000, isIgnored)) {
    if (diskFiles.stat(path)?.kind !== "file" || isIgnored(relative(ROOT, path))) continue;
    diskFiles.write(join(folder, relative(ROOT, path)), Deno.readFileSync(path), Deno.statSync(path).mode);
  }
  return folder;
}

/** Runs a command that builds `belay` in a copy. Tests reach no registry, so the copy is lent what has been fetched. */
export function make(project, clone, command) {
  Deno.symlinkSync(join(ROOT, ".tools"), join(clone, ".tools"));
  diskFiles.makeFolder(join(project.root, "bin"));
  const isFetched = Deno.execPath().includes("/.tools/");
  if (!isFetched) Deno.symlinkSync(which(realHost(), "deno"), join(project.root, "bin/deno"));
  // Deno files its cache under the registry's name.
  const { NPM_CONFIG_REGISTRY } = realHost().env;
  const env = { FORM: IS_SHARED ? "shared" : "standalone", HOOKS: "belay", NPM_CONFIG_REGISTRY };
  return project.host.spawn({ argv: ["sh", "-c", command], cwd: clone, env, timeoutMs: 300_000 });
}
