import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellModel, tellUser } from "../lib/hook/outcome.ts";
import { writtenFiles } from "../lib/profiles/quality/changed.ts";
import { checkersFor, orderErrors } from "../lib/profiles/quality/checkers.ts";
import { readyCheckoutFolder } from "../lib/profiles/quality/checkout-state.ts";
import { formattersFor } from "../lib/profiles/quality/formatters.ts";
import { afterFormatting, FORMAT_SECONDS } from "../lib/profiles/quality/handover.ts";
import { anyRuns } from "../lib/profiles/quality/toolbox.ts";
import { runAlone } from "../lib/runner/main.ts";

const CHECK_SECONDS = 60;

export const typeCheck: Hook = {
  name: "type-check",
  summary: "Runs the project's type checker after formatting, and shows the agent the errors.",
  profiles: ["quality"],
  events: { PostToolUse: { tools: ["shell", "write", "mcp"], timeout: FORMAT_SECONDS + CHECK_SECONDS } },
  perCheckout: true,
  permissions: [...LOCAL, "run"],
  byHand: "path",
  concerns: (context) => writtenFiles(context).some((file) => anyRuns(checkersFor(file, context))),
  async handle(context) {
    const files = writtenFiles(context);
    const all = files.flatMap((file) => checkersFor(file, context));
    const checkers = new Map(all.map((checker) => [JSON.stringify(checker), checker]));
    if (anyRuns(all)) {
      readyCheckoutFolder(context);
      if (files.some((file) => anyRuns(formattersFor(file, context)))) await afterFormatting(context);
    }
    const outcomes = await Promise.all([...checkers.values()].map(async ({ name, argv, cwd, isHarmless }) => {
      const result = argv &&
        await context.spawn({ argv, cwd, env: { NO_COLOR: "1" }, timeoutMs: CHECK_SECONDS * 1000 });
      if (!result || result.timedOut) {
        return [tellUser(`Types were not checked: ${name} ${result ? "timed out" : "is not installed"}.`)];
      }
      const output = result.stdout + result.stderr;
      if (!result.code || isHarmless?.(output, result.code)) return [];
      const errors = orderErrors(output, cwd, files);
      return [tellModel(`${name} found type errors. The edit stands; mend them next.\n${errors}`)];
    }));
    return outcomes.flat();
  },
};

if (import.meta.main) await runAlone(typeCheck);
