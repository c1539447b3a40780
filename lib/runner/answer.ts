import type { Answer } from "../event/answer.ts";
import { isBeforeCall, PROBE_SESSION } from "../event/event.ts";
import type { Message } from "../hook/outcome.ts";
import { redact } from "../secret-detection/redact.ts";
import { printable } from "../text/terminal.ts";
import { askText } from "./for-the-person.ts";
import type { Judgement } from "./judge.ts";
import { explain, type Verdict } from "./verdict.ts";

function adviceIfRefused({ rule, instead }: Verdict): string[] {
  return instead
    ? [`Belay asked the user about this call (${rule}). If it was not approved, do not retry it.\nInstead: ${instead}`]
    : [];
}

/** One answer for all the hooks: the strongest decision, with every reason. */
export function answerOf({ verdicts: all, messages, rewrites, context }: Judgement): Answer {
  // The canary of `init` and `doctor` must see a denial, even in audit mode.
  const verdicts = all.filter(({ audited, remembered }) =>
    !remembered && (!audited || context.event.session === PROBE_SESSION)
  );
  const said = (kind: Message["kind"]): string[] =>
    messages.filter((message) => message.kind === kind).map((message) => message.text);
  const paragraphs = (texts: string[]): string | undefined =>
    [...new Set(texts)].map((text) => redact(printable(text), context.env)).join("\n\n") || undefined;
  const holding = verdicts.filter(({ decision }) => decision !== "warn");
  const warnings = verdicts.filter(({ decision, quiet }) => decision === "warn" && !quiet).map(explain);
  const isAsk = holding[0]?.decision === "ask" && isBeforeCall(context.event.name);
  const reason = paragraphs([
    ...holding.map((one) => isAsk ? askText(one, context) : explain(one)),
    ...said("next-task"),
  ]);
  // Where nobody is there to answer, the client turns the ask into a denial.
  const advice = isAsk ? holding.flatMap(adviceIfRefused) : [];
  return {
    hold: reason ? { decision: holding[0]?.decision === "ask" ? "ask" : "deny", reason } : undefined,
    context: paragraphs([...advice, ...warnings, ...said("context")]),
    notice: paragraphs([...warnings, ...said("notice")]),
    rewrite: rewrites.length ? (text) => rewrites.reduce((changed, { change }) => change(changed), text) : undefined,
  };
}
