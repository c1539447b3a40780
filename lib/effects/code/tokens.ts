import { type Literal, literalsIn } from "../../source/literals.ts";
import { JAVASCRIPT, type Syntax } from "../../source/syntax.ts";
import { unknownValue } from "../unknown.ts";

/** A piece of code: a name, a string's value, a backquoted command, or one other character. */
export interface Token {
  kind: "name" | "string" | "command" | "mark";
  text: string;
  /** Where it starts in the code. */
  at: number;
  /** In a template, the code that stands behind each mark of its text. */
  holes?: string[];
}

/** A string's token. `prefix` is the name that stands right before it, as in Python's `f"…"`. */
function stringToken(code: string, { pieces, start }: Literal, prefix: string): Token {
  const holes = pieces.slice(1).map((piece, index) => code.slice(pieces[index].end + 2, piece.start - 1));
  let text = pieces.map((piece) => code.slice(piece.start, piece.end)).join(unknownValue())
    .replace(/\\([^])/g, (_, char: string) => char === "n" ? "\n" : char);
  if (!holes.length) {
    text = text.replace(prefix.includes("f") ? /\$?\{([^{}]*)\}/g : /#\{([^{}]*)\}/g, (_, inner: string) => {
      holes.push(inner);
      return unknownValue();
    });
  }
  return { kind: "string", text, at: start - prefix.length, holes };
}

/** Splits code into tokens. Comments leave none, and a template is one. */
export function tokenize(code: string, syntax: Syntax): Token[] {
  const tokens: Token[] = [];
  let done = 0;

  function addWordsUpTo(end: number): void {
    for (const { 0: text, 1: name, index } of code.slice(done, end).matchAll(/([$@]?[A-Za-z_]\w*)|\S|\n/g)) {
      if (text === "\n" && tokens.at(-1)?.text === "\n") continue;
      tokens.push({ kind: name ? "name" : "mark", text, at: done + index });
    }
  }

  for (const literal of literalsIn(code, syntax)) {
    const { kind, opener, start } = literal;
    if (start < done) continue;
    const prefix = kind === "string" && /(?<![\w$@])[rbf]{1,2}$/.exec(code.slice(Math.max(done, start - 3), start));
    addWordsUpTo(prefix ? start - prefix[0].length : start);
    // A regular expression is a value, whose methods are no module's.
    if (kind === "regexp") tokens.push({ kind: "string", text: unknownValue(), at: start });
    if (kind === "string") {
      // In JavaScript, only a template that is tagged with `$` is a command.
      const isCommand = !/^["']/.test(opener) && (syntax !== JAVASCRIPT || tokens.at(-1)?.text === "$");
      tokens.push({ ...stringToken(code, literal, prefix ? prefix[0] : ""), ...isCommand && { kind: "command" } });
    }
    done = literal.end;
  }
  addWordsUpTo(code.length);
  return tokens;
}

const LONGEST_CALL = 400;

/** The comma-separated expressions from `from` to the end of their bracket or statement. */
export function expressionsAt(tokens: readonly Token[], from: number, bracketed: boolean): Token[][] {
  const expressions: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(from, from + LONGEST_CALL)) {
    const mark = token.kind === "mark" ? token.text : "";
    if (/[([{]/.test(mark)) depth++;
    if ((/[)\]}]/.test(mark) && --depth < 0) || (!depth && !bracketed && (mark === ";" || mark === "\n"))) break;
    if (mark === "," && !depth) expressions.push([]);
    else if (mark !== "\n") expressions[expressions.length - 1].push(token);
  }
  return expressions.filter((expression) => expression.length);
}
