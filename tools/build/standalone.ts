import { join } from "@std/path";
import { type Permission, permissionFlags } from "../../lib/hook/hook.ts";
import { realHost } from "../../lib/host/mod.ts";
import { LINEAR_REGEXP_FLAG } from "../../lib/text/linear-regexp.ts";
import { deno } from "./deno.ts";

/** The arguments of `deno compile` for one executable. */
export function compileArguments(
  script: string,
  permissions: readonly Permission[],
  output: string,
  target?: string,
): string[] {
  const fixed = ["compile", "-q", "--no-check", "--no-config", "--no-lock", "--no-npm", "--no-remote", "--no-prompt"];
  return [
    ...fixed,
    `--v8-flags=${LINEAR_REGEXP_FLAG}`,
    ...permissionFlags(permissions),
    ...target ? ["--target", target] : [],
    "--output",
    output,
    script,
  ];
}

/** Compiles a bundle into an executable of its own. */
export async function compile(
  bundle: string,
  permissions: readonly Permission[],
  output: string,
  target?: string,
): Promise<void> {
  const folder = Deno.makeTempDirSync();
  try {
    const script = join(folder, "main.js");
    Deno.writeTextFileSync(script, bundle);
    const { code, stderr } = await deno(...compileArguments(script, permissions, output, target));
    if (code) throw new Error(stderr.trim());
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Why `deno compile` cannot make a working program here; undefined if it can. */
export async function whyNotStandalone(): Promise<string | undefined> {
  const folder = Deno.makeTempDirSync();
  const probe = join(folder, "probe");
  try {
    await compile('console.log("works")', [], probe);
    const { stdout } = await realHost().spawn({ argv: [probe, "--version"], timeoutMs: 30_000 });
    return stdout.trim() === "works" ? undefined : "its output does not run the program";
  } catch (error) {
    return /denort|base binary|download/i.test(String(error)) ? "it cannot get its base binary" : String(error);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
