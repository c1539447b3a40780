/** Where a secret stands in a text, and what it is called. */
export interface Span {
  start: number;
  end: number;
  name: string;
}

/** The spans in order, with those that overlap made one. That one takes the name of the first in the list. */
export function merged(spans: readonly Span[]): Span[] {
  const ranked = spans.map((span, rank) => ({ ...span, rank })).sort((a, b) => a.start - b.start);
  const result: typeof ranked = [];
  for (const span of ranked) {
    const last = result.at(-1);
    if (!last || span.start >= last.end) result.push(span);
    else {
      last.end = Math.max(last.end, span.end);
      if (span.rank < last.rank) [last.name, last.rank] = [span.name, span.rank];
    }
  }
  return result.map(({ start, end, name }) => ({ start, end, name }));
}

/** The text with each span replaced. The spans are in order, and do not overlap. */
export function replaceSpans(text: string, spans: readonly Span[], replacement: (span: Span) => string): string {
  let result = "";
  let done = 0;
  for (const span of spans) {
    result += text.slice(done, span.start) + replacement(span);
    done = span.end;
  }
  return result + text.slice(done);
}

/** For each match of a global pattern, the span of what follows its first group. */
export function spansAfterGroup(text: string, pattern: RegExp, name = ""): Span[] {
  const spans: Span[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    spans.push({ start: match.index + match[1].length, end: match.index + match[0].length, name });
  }
  return spans;
}
