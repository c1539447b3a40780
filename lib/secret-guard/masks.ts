import type { Workspace } from "../rules/context.ts";
import { merged, replaceSpans, type Span } from "../secret-detection/spans.ts";
import { type Secret, valuesIn } from "../secret-detection/values.ts";
import { credentialsIn } from "../secret-detection/credentials.ts";
import { isWaived } from "./known.ts";

const MASK = /\[masked:[\w.-]{1,60}\]/g;

/** What stands for a secret of this name. */
export function maskOf(name: string): string {
  return `[masked:${name.replace(/[^\w.-]/g, "_").slice(0, 60) || "secret"}]`;
}

/** The masks in a text. */
export function masksIn(text: string): string[] {
  return text.match(MASK) ?? [];
}

/** Where a text holds a known secret, or a credential by its shape. A known secret's name comes first. */
export function secretsIn(text: string, known: readonly Secret[], where: Workspace): Span[] {
  const isAssignedToWaived = ({ start }: Span): boolean =>
    isWaived(/(\w+)["']? ?[=:] ?["']?$/.exec(text.slice(Math.max(0, start - 60), start))?.[1] ?? "", where);
  const waives = where.policy.settings("secret-mask").not_secret.length > 0;
  const shaped = credentialsIn(text).filter((span) =>
    !waives || !(isWaived(span.name, where) || isAssignedToWaived(span))
  );
  return merged(valuesIn(text, known).concat(shaped));
}

/** The text with a mask for each span. Its lines keep their numbers. */
export function masked(text: string, spans: readonly Span[]): string {
  return replaceSpans(
    text,
    spans,
    ({ start, end, name }) => maskOf(name) + text.slice(start, end).replace(/[^\n]+/g, ""),
  );
}
