import type { FileEffect } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import type { RuleContext } from "./context.ts";

/** A file's text after a write; undefined if that cannot be known beforehand. */
export function textAfter(
  { content, appends, edits, source }: FileEffect,
  before: string | undefined,
  { files }: RuleContext,
): string | undefined {
  const unix = (text: string): string => text.replaceAll("\r\n", "\n");
  if (edits && before !== undefined) {
    return edits.reduce(
      (text, { from, to, all }) =>
        all && from ? text.replaceAll(unix(from), () => to) : text.replace(unix(from), () => to),
      before,
    );
  }
  const written = content ?? (source && files.stat(source)?.kind === "file" ? files.read(source) : undefined);
  if (written === undefined || !isKnown(written) || (appends && before === undefined)) return undefined;
  return (appends ? before : "") + unix(written);
}
