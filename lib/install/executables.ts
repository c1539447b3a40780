import { join } from "@std/path";
import type { Files } from "../host/files.ts";
import { RUNTIME } from "./targets.ts";

/** The files that the named executables need in this build's form. The runtime is first, so that none starts without it. */
export function filesFor(names: readonly string[]): string[] {
  return Deno.build.standalone ? [...names] : [RUNTIME, ...names];
}

/** Copies executables. Each replaces the old one by a rename, so a hook that is running is not disturbed. */
export function copyExecutables(files: Files, names: readonly string[], from: string, to: string): void {
  const missing = names.filter((name) => !files.stat(join(from, name)));
  if (missing.length) throw new Error(`${from} lacks ${missing.join(", ")}. Build or download every executable first.`);
  if (files.realPath(from) === files.realPath(to)) return;
  files.makeFolder(to);
  for (const name of names) {
    const draft = join(to, `${name}.${Deno.pid}.tmp`);
    Deno.copyFileSync(join(from, name), draft);
    Deno.chmodSync(draft, 0o755);
    Deno.renameSync(draft, join(to, name));
  }
}
