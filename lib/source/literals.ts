// The one place that tells code from comments and strings. It takes one pass, and accepts any text.
import { JAVASCRIPT, type Syntax } from "./syntax.ts";

/** A stretch of the text. */
export interface Span {
  start: number;
  end: number;
}

/** A comment, string or regular expression, from its opener to just past its closer. */
export interface Literal extends Span {
  kind: "comment" | "string" | "regexp";
  opener: string;
  /** Its text, without the quotes. A template's is cut at each `${…}`, and a comment's is all of it. */
  pieces: Span[];
}

const COMMENT_ENDS: Readonly<Record<string, string>> = { "#": "\n", "#!": "\n", "//": "\n", "/*": "*/" };
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", '"""': '"""', "'''": "'''" };
// After anything else, a slash divides or belongs to a tag.
const BEFORE_REGEXP = /(^|[\n(,=:[!&|?{;]|=>|[^+]\+|\breturn)\s*$/;
const REGEXP_BODY = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,20000}\]?){0,20000}/y;

function commentAt(code: string, start: number, opener: string): Literal {
  const closer = COMMENT_ENDS[opener];
  const found = code.indexOf(closer, start + opener.length);
  const end = found < 0 ? code.length : found + closer.trim().length;
  return { kind: "comment", opener, start, end, pieces: [{ start, end }] };
}

/** Adds the piece of a string that starts at `start` and goes up to one of `stops`. Gives that stop. */
function readPiece(code: string, string: Literal, start: number, stops: string[], escapes = true): string | undefined {
  let [end, stop]: [number, string | undefined] = [start, undefined];
  while (end < code.length && !(stop = stops.find((one) => code.startsWith(one, end)))) {
    end += escapes && code[end] === "\\" ? 2 : 1;
  }
  end = Math.min(end, code.length);
  string.pieces.push({ start, end });
  string.end = end + (stop?.trim().length ?? 0);
  return stop;
}

function stringAt(code: string, start: number, opener: string, syntax: Syntax): Literal {
  const string: Literal = { kind: "string", opener, start, end: start, pieces: [] };
  const closer = CLOSERS[opener] ?? CLOSERS[opener.slice(-1)] ?? opener.slice(-1);
  const endsWithLine = /^["']$/.test(opener) && !syntax.quotesSpanLines;
  const isRaw = opener === "`" && syntax.rawBackquotes;
  readPiece(code, string, start + opener.length, endsWithLine ? [closer, "\n"] : [closer], !isRaw);
  return string;
}

/** The literals in some code, in the order in which they start. Those within a template's `${…}` follow the template. */
export function literalsIn(code: string, syntax: Syntax): Literal[] {
  const literals: Literal[] = [];
  const openers = new RegExp(syntax.openers);
  // For each open brace, the template that goes on after it, if there is one.
  const braces: (Literal | undefined)[] = [];
  // No stretch is searched twice for the end of a regular expression.
  let searched = 0;

  function regExpAt(start: number): Literal | undefined {
    if (start < searched || !BEFORE_REGEXP.test(code.slice(Math.max(0, start - 12), start))) return undefined;
    REGEXP_BODY.lastIndex = start + 1;
    REGEXP_BODY.test(code);
    const end = searched = REGEXP_BODY.lastIndex;
    if (code[end] !== "/") return undefined;
    return { kind: "regexp", opener: "/", start, end: end + 1, pieces: [{ start: start + 1, end }] };
  }

  function readTemplate(template: Literal | undefined): void {
    if (!template) return;
    if (readPiece(code, template, openers.lastIndex, ["`", "${"]) === "${") braces.push(template);
    openers.lastIndex = template.end;
  }

  function add(literal: Literal | undefined): void {
    if (!literal) return;
    literals.push(literal);
    openers.lastIndex = literal.end;
  }

  for (let match; (match = openers.exec(code));) {
    const { 0: opener, index: start } = match;
    if (opener in COMMENT_ENDS) add(commentAt(code, start, opener));
    else if (opener === "/") add(regExpAt(start));
    else if (opener === "{") braces.push(undefined);
    else if (opener === "}") readTemplate(braces.pop());
    else if (opener === "`" && syntax === JAVASCRIPT) {
      add({ kind: "string", opener, start, end: start + 1, pieces: [] });
      readTemplate(literals.at(-1));
    } else add(stringAt(code, start, opener, syntax));
  }
  return literals;
}
