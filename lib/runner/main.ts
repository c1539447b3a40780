import type { Hook, Permission } from "../hook/hook.ts";
import { realHost } from "../host/mod.ts";
import type { Reply } from "../protocol/answer.ts";
import { respond } from "./respond.ts";
import { readStdin, writeAll } from "./stdio.ts";

const REVOCABLE: readonly Permission[] = ["net", "run", "write"];

/** Gives up, for the rest of the process, each permission that none of the hooks declares. */
export function revokeUndeclared(hooks: readonly Hook[]): void {
  for (const name of REVOCABLE) {
    if (!hooks.some((hook) => hook.permissions.includes(name))) Deno.permissions.revokeSync({ name });
  }
}

function finish({ stdout, stderr, code }: Reply | { stdout: string; stderr: string; code: number }): never {
  try {
    writeAll(Deno.stdout, stdout);
    writeAll(Deno.stderr, stderr);
  } catch {
    // An answer that cannot be delivered must not read as consent.
    Deno.exit(2);
  }
  Deno.exit(code);
}

/** Answers the event on standard input, and exits. */
export async function runHooks(hooks: readonly Hook[]): Promise<never> {
  return finish(await respond(hooks, readStdin, realHost()));
}

/** The whole of a hook's own executable: it answers an event, or tries its arguments by hand. */
export async function runAlone(hook: Hook): Promise<never> {
  if (!Deno.args.length) return await runHooks([hook]);
  const { tryByHand } = await import("./by-hand.ts");
  return finish(await tryByHand(hook, Deno.args, realHost()));
}
