import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { type Outcome, tellModel, tellUser } from "../lib/hook/outcome.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { writtenFiles } from "../lib/profiles/quality/changed.ts";
import { formattersFor } from "../lib/profiles/quality/formatters.ts";
import { FORMAT_SECONDS, whileFormatting } from "../lib/profiles/quality/handover.ts";
import { anyRuns, type Invocation } from "../lib/profiles/quality/toolbox.ts";
import { runAlone } from "../lib/runner/main.ts";
import { clip } from "../lib/text/format.ts";

function formattersIn(context: Context): [file: string, formatters: Invocation[]][] {
  return writtenFiles(context).map((file) => [file, formattersFor(file, context)]);
}

async function format(file: string, formatters: Invocation[], context: Context, deadline: number): Promise<Outcome> {
  if (!formatters.length) return [];
  const shown = displayPath(file, context.place);
  const before = context.files.read(file);
  const outcome: Outcome = [];
  for (const { name, argv, cwd, isHarmless } of formatters) {
    const result = argv &&
      await context.spawn({ argv, cwd, env: { NO_COLOR: "1" }, timeoutMs: deadline - performance.now() });
    if (result && (!result.code || isHarmless?.(result.stdout + result.stderr, result.code))) continue;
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
  summary: "Has the project's own formatter lay out each file that is written.",
  profiles: ["quality"],
  events: { PostToolUse: { tools: ["shell", "write", "mcp"], timeout: FORMAT_SECONDS } },
  perCheckout: true,
  permissions: [...LOCAL, "run"],
  byHand: "path",
  concerns: (context) => formattersIn(context).some(([, formatters]) => anyRuns(formatters)),
  handle(context) {
    const all = formattersIn(context);
    const deadline = performance.now() + FORMAT_SECONDS * 1000;
    const formatAll = async (): Promise<Outcome> => {
      const outcome: Outcome = [];
      for (const [file, formatters] of all) outcome.push(...await format(file, formatters, context, deadline));
      return outcome;
    };
    const changing = all.filter(([, formatters]) => anyRuns(formatters)).map(([file]) => file);
    return changing.length ? whileFormatting(context, changing, formatAll) : formatAll();
  },
};

if (import.meta.main) await runAlone(autoFormat);
