import { LOCAL } from "../lib/hook/hook.ts";
import { revokeUndeclared } from "../lib/runner/main.ts";
import { printAbilities } from "../lib/runner/self-test.ts";
import { runStage, runStageForOldFront } from "./stage.ts";
import { runNamedHooks } from "./run.ts";
import { serve } from "./serve.ts";

// These are on the path of tool calls, so they load nothing of the other commands.
const [command, ...words] = Deno.args;
if (command === "stage" && words.length === 6) Deno.exitCode = await runStage(words);
else if (command === "hook" && words.length === 6) Deno.exitCode = await runStageForOldFront(words);
else if (command === "serve" && words.length === 3) await serve(words);
else if (command === "run" && words.length && !words.some((word) => word[0] === "-")) {
  Deno.exitCode = await runNamedHooks(words);
} else if (command === "--self-test") {
  // With what it holds while it runs the core guards.
  revokeUndeclared([{ permissions: LOCAL }]);
  await printAbilities();
} else Deno.exit(await (await import("./dispatch.ts")).dispatch(Deno.args));
