import { hooksHolding } from "../hooks/choose.ts";
import { revokeUndeclared, runHooks } from "../lib/runner/main.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import type { Command } from "./command.ts";

/** Answers the event on standard input with the named hooks, holding only the permissions that they declare. */
export async function runNamedHooks(names: readonly string[]): Promise<number> {
  const known = await hooksHolding(names);
  const unknown = names.length ? names.find((name) => !Object.hasOwn(known, name)) : "";
  if (unknown !== undefined) {
    console.error(
      unknown
        ? `belay run: there is no hook "${unknown}".${didYouMean(unknown, Object.keys(known))}`
        : "belay run: name a hook.",
    );
    // A mistyped guard must not let calls through.
    Deno.exit(2);
  }
  const hooks = [...new Set(names)].map((name) => known[name]);
  revokeUndeclared(hooks);
  return await runHooks(hooks);
}

export const run: Command = {
  usage: "run HOOK... < EVENT.json",
  words: ["", "HOOK..."],
  summary: "Run hooks on an event, in order, in one process.",
  run: ({ words }) => runNamedHooks(words),
};
