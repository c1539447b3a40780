import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellModel, tellUser } from "../lib/hook/outcome.ts";
import { writtenFiles } from "../lib/profiles/quality/changed.ts";
import { checkersFor, orderErrors } from "../lib/profiles/quality/checkers.ts";
import { afterFormatting, FORMAT_SECONDS } from "../lib/profiles/quality/handover.ts";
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
  async handle(context) {
    const files = writtenFiles(context);
    const checkers = new Map(
      files.flatMap((file) => checkersFor(file, context)).map((checker) => [JSON.stringify(checker), checker]),
    );
    if (checkers.size) await afterFormatting(context);
    const outcomes = await Promise.all([...checkers.values()].map(async ({ name, argv, cwd }) => {
      const result = argv &&
        await context.spawn({ argv, cwd, env: { NO_COLOR: "1" }, timeoutMs: CHECK_SECONDS * 1000 });
      if (!result || result.timedOut) {
        return [tellUser(`Types were not checked: ${name} ${result ? "timed out" : "is not installed"}.`)];
      }
      if (!result.code) return [];
      const errors = orderErrors(result.stdout + result.stderr, cwd, files);
      return [tellModel(`${name} found type errors. The edit stands; mend them next.\n${errors}`)];
    }));
    return outcomes.flat();
  },
};

if (import.meta.main) await runAlone(typeCheck);
