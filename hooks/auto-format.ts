import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { type Outcome, tellModel, tellUser } from "../lib/hook/outcome.ts";
import { displayPath, matchesPath } from "../lib/paths/pattern.ts";
import { writtenFiles } from "../lib/profiles/quality/changed.ts";
import { formattersFor } from "../lib/profiles/quality/formatters.ts";
import { FORMAT_SECONDS, whileFormatting } from "../lib/profiles/quality/handover.ts";
import { runAlone } from "../lib/runner/main.ts";
import { clip } from "../lib/text/format.ts";

async function format(file: string, context: Context, deadline: number): Promise<Outcome> {
  const formatters = matchesPath(context.policy.settings("auto-format").exempt, file, context.place)
    ? []
    : formattersFor(file, context);
  if (!formatters.length) return [];
  const shown = displayPath(file, context.place);
  const before = context.files.read(file);
  const outcome: Outcome = [];
  for (const { name, argv, cwd } of formatters) {
    const result = argv &&
      await context.spawn({ argv, cwd, env: { NO_COLOR: "1" }, timeoutMs: deadline - performance.now() });
    if (result?.code === 0) continue;
    const cause = !result
      ? "it is not installed"
      : result.timedOut
      ? "it timed out"
      : clip((result.stdout + result.stderr).trim(), 1500);
    outcome.push(
      tellModel(`${name} did not pass on ${shown}: ${cause}`),
      tellUser(`${name} did not pass on ${shown}${result ? "." : `: ${cause}.`}`),
    );
  }
  if (context.files.read(file) !== before) {
    outcome.push(tellModel(`${shown} was reformatted. Read it again before you edit it.`));
  }
  return outcome;
}

export const autoFormat: Hook = {
  name: "auto-format",
  summary: "Runs the project's own formatter on each file that is written.",
  profiles: ["quality"],
  events: { PostToolUse: { tools: ["shell", "write", "mcp"], timeout: FORMAT_SECONDS } },
  perCheckout: true,
  permissions: [...LOCAL, "run"],
  byHand: "path",
  handle(context) {
    const files = writtenFiles(context);
    const deadline = performance.now() + FORMAT_SECONDS * 1000;
    return !files.length ? [] : whileFormatting(context, async () => {
      const outcome: Outcome = [];
      for (const file of files) outcome.push(...await format(file, context, deadline));
      return outcome;
    });
  },
};

if (import.meta.main) await runAlone(autoFormat);
