import { runNamedHooks } from "./run.ts";

// `belay run` is on the path of every tool call, so it loads nothing of the other commands.
if (Deno.args[0] === "run" && Deno.args.length > 1 && !Deno.args.some((arg) => arg[0] === "-")) {
  Deno.exitCode = await runNamedHooks(Deno.args.slice(1));
} else Deno.exit(await (await import("./dispatch.ts")).dispatch(Deno.args));
