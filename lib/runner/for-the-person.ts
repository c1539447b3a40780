// A stop as the person reads it. The agent's words are in verdict.ts.
import type { Context } from "../hook/hook.ts";
import { commandName } from "../place/command-name.ts";
import { clip } from "../text/format.ts";
import type { Verdict } from "./verdict.ts";

const [LONGEST_SUBJECT, LONGEST_REASON] = [80, 200];
const MOST_SCOPES_NAMED = 3;

function where({ place }: Verdict): string | undefined {
  return place && `It acts on ${place.name}${place.class ? ` (${place.class})` : ""}.`;
}

function coverage({ scopes = [] }: Verdict): string | undefined {
  const named = [...new Set(scopes.map(({ covers }) => covers))];
  const more = named.length > MOST_SCOPES_NAMED ? `, and ${named.length - MOST_SCOPES_NAMED} more like them,` : "";
  return named[0] &&
    `Yes also covers ${named.slice(0, MOST_SCOPES_NAMED).join(" and ")}${more} for the rest of this session.`;
}

/** An ask. The client shows the call beside it, so its subject is named only where it is not the whole call. */
export function askText(verdict: Verdict, { event }: Context): string {
  const { rule, reason, subject } = verdict;
  const action = event.call?.action;
  const isWholeCall = action?.kind === "shell" && action.command.trim() === subject;
  const about = !isWholeCall && !reason.includes(`\`${subject}\``) && `It is about: \`${subject}\``;
  return [
    `Belay (${rule}): ${verdict.layer === "built-in" ? reason.replace(/^This /, "this ") : reason}`,
    about,
    where(verdict),
    coverage(verdict),
  ].filter(Boolean).join("\n");
}

/** What is known of a denial once it is recorded. */
interface Denial {
  /** How often its rule has denied a call in this session. */
  count: number;
  /** The log entry by which `belay allow` lets it through; none if nobody can. */
  entry?: number | "";
}

/** A denial in two lines, or in one if it is a repeat. Clients show the person little or nothing of the agent's text. */
export function denialText({ rule, subject, reason }: Verdict, { count, entry }: Denial, context: Context): string {
  const what = `\`${clip(subject.replace(/\s+/g, " "), LONGEST_SUBJECT)}\``;
  const belay = `! ${commandName(context)}`;
  const isRule = context.policy.rules.has(rule);
  const why = isRule ? `To see why: ${belay} rules ${rule}` : `To find the cause: ${belay} doctor`;
  const next = entry === undefined ? why : `To let it through once: ${belay} allow ${entry}`.trimEnd();
  if (count > 2) return `Belay has stopped the agent ${count} times under ${rule}: ${what}. ${next}`;
  if (count === 2) return `Belay blocked ${what} (${rule}, again). ${next}`;
  // The way through scripts comes before the rule's own reason.
  const cause = clip(reason.split("\n").at(-1) ?? "", LONGEST_REASON);
  return `Belay blocked ${what} (${rule}). ${cause}\n${next}`;
}
