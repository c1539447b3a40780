import { unknownValue } from "../unknown.ts";

/** A piece of code: a name, a string's value, a backquoted command, or one other character. */
export interface Token {
  kind: "name" | "string" | "command" | "mark";
  text: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Splits code in any of the scripting languages far enough to tell calls from strings and comments. */
export function tokenize(code: string, isJavaScript: boolean): Token[] {
  const tokens: Token[] = [];
  const start = /(?:([rbf]{0,2})("""|'''|["'`])|(qx|%x)([({[/])|([$@]?[A-Za-z_]\w*)|(\/\/|#)|(\S))/g;
  for (let match; (match = start.exec(code));) {
    const [whole, prefix, quote, operator, opener, name, comment] = match;
    if (quote || operator) {
      const closer = quote ?? CLOSERS[opener] ?? opener;
      let end = start.lastIndex;
      while (end < code.length && !code.startsWith(closer, end)) end += code[end] === "\\" ? 2 : 1;
      const isTemplate = prefix?.includes("f") || (quote === "`" && isJavaScript);
      const body = code.slice(start.lastIndex, end).replace(
        /\\([^])/g,
        (_, char: string) => char === "n" ? "\n" : char,
      );
      const text = body.replace(isTemplate ? /\$?\{[^{}]*\}/g : /#\{[^{}]*\}/g, unknownValue());
      tokens.push({ kind: operator || (quote === "`" && !isJavaScript) ? "command" : "string", text });
      start.lastIndex = end + closer.length;
    } else if (comment && (comment === "//") === isJavaScript) {
      start.lastIndex = code.indexOf("\n", match.index) + 1 || code.length;
    } else {
      tokens.push({ kind: name ? "name" : "mark", text: whole });
      if (code[start.lastIndex] === "\n") tokens.push({ kind: "mark", text: "\n" });
    }
    if (quote && code[start.lastIndex] === "\n") tokens.push({ kind: "mark", text: "\n" });
  }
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
