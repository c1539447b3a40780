// The start of a process, and so the one file of the engine that is handed the profiles and the clients.
import { belay } from "../belay.ts";
import type { Reply } from "../event/answer.ts";
import type { Hook } from "../hook/hook.ts";
import { INSTALL_DIR } from "../place/place.ts";
import { tryByHand } from "./by-hand.ts";
import { respond } from "./respond.ts";
import { printAbilities } from "./self-test.ts";
import { readStdin, writeAll } from "./stdio.ts";

/** Gives up, for the rest of the process, each permission that none of the hooks declares. */
export function revokeUndeclared(hooks: readonly Pick<Hook, "permissions">[]): void {
  for (const name of ["net", "run", "write"] as const) {
    if (!hooks.some((hook) => hook.permissions.includes(name))) Deno.permissions.revokeSync({ name });
  }
}

/** Prints a reply, and gives its exit code. */
function deliver({ stdout, stderr, code }: { stdout: string; stderr: string; code: number }): number {
  try {
    writeAll(Deno.stdout, stdout);
    writeAll(Deno.stderr, stderr);
    return code;
  } catch {
    // An answer that cannot be delivered must not read as consent.
    return 2;
  }
}

/** Prints the reply that `work` makes, and gives the exit code with which the process will end. */
export async function runProcess(work: () => Promise<Omit<Reply, "code"> & { code: number }>): Promise<number> {
  const code = deliver(await work());
  // The process runs to its end, so that Deno saves its code cache. A connection that never opens must not hold it up.
  if (Deno.permissions.querySync({ name: "net" }).state === "granted") {
    Deno.unrefTimer(setTimeout(() => Deno.exit(code), 100));
  }
  return code;
}

/** Answers the event on standard input, and gives the exit code. */
export function runHooks(hooks: readonly Hook[]): Promise<number> {
  return runProcess(() => respond(hooks, readStdin, belay(), { source: INSTALL_DIR }));
}

/** The whole of a hook's own executable: it answers an event, or tries its arguments by hand. */
export async function runAlone(hook: Hook): Promise<void> {
  if (Deno.args[0] === "--self-test") return await printAbilities();
  Deno.exitCode = Deno.args.length ? deliver(await tryByHand(hook, Deno.args, belay())) : await runHooks([hook]);
}
