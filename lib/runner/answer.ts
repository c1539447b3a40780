import type { Answer } from "../event/answer.ts";
import { PROBE_SESSION } from "../event/event.ts";
import type { Message } from "../hook/outcome.ts";
import { redact } from "../secret-detection/redact.ts";
import { printable } from "../text/terminal.ts";
import type { Judgement } from "./judge.ts";
import { explain } from "./verdict.ts";

/** One answer for all the hooks: the strongest decision, with every reason. */
export function answerOf({ verdicts: all, messages, rewrites, context }: Judgement): Answer {
  // The canary of `init` and `doctor` must see a denial, even in audit mode.
  const verdicts = all.filter(({ audited }) => !audited || context.event.session === PROBE_SESSION);
  const said = (kind: Message["kind"]): string[] =>
    messages.filter((message) => message.kind === kind).map((message) => message.text);
  const paragraphs = (texts: string[]): string | undefined =>
    [...new Set(texts)].map((text) => redact(printable(text), context.env)).join("\n\n") || undefined;
  const holding = verdicts.filter(({ decision }) => decision !== "warn");
  const warnings = verdicts.filter(({ decision, quiet }) => decision === "warn" && !quiet).map(explain);
  const reason = paragraphs([...holding.map(explain), ...said("next-task")]);
  return {
    hold: reason ? { decision: holding[0]?.decision === "ask" ? "ask" : "deny", reason } : undefined,
    context: paragraphs([...warnings, ...said("context")]),
    notice: paragraphs([...warnings, ...said("notice")]),
    rewrite: rewrites.length ? (text) => rewrites.reduce((changed, { change }) => change(changed), text) : undefined,
  };
}
