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

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const REGULAR_EXPRESSION = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,200}\]){1,500}\//y;

/** Where a comment or a regular expression that starts at `at` ends; undefined if none starts there. */
function endOfInert(code: string, at: number, isJavaScript: boolean, previous: Token | undefined): number | undefined {
  const upTo = (closer: string, extra: number): number => {
    const end = code.indexOf(closer, at + 1);
    return end < 0 ? code.length : end + extra;
  };
  if (code.startsWith(isJavaScript ? "//" : "#", at) || (at === 0 && code.startsWith("#!"))) return upTo("\n", 0);
  if (!isJavaScript || code[at] !== "/") return undefined;
  if (code[at + 1] === "*") return upTo("*/", 2);
  // After a value, a slash divides.
  if (previous && previous.text !== "return" && (previous.kind !== "mark" || /[\d)\]]/.test(previous.text))) {
    return undefined;
  }
  REGULAR_EXPRESSION.lastIndex = at;
  return REGULAR_EXPRESSION.test(code) ? REGULAR_EXPRESSION.lastIndex : undefined;
}

/** Splits code in any of the scripting languages far enough to tell calls from strings and comments. */
export function tokenize(code: string, isJavaScript: boolean): Token[] {
  const tokens: Token[] = [];
  const start = /(?:([rbf]{0,2})("""|'''|["'`])|(qx|%x)([({[/])|([$@]?[A-Za-z_]\w*)|\S|\n)/g;
  for (let match; (match = start.exec(code));) {
    const [whole, prefix, quote, operator, opener, name] = match;
    const at = match.index;
    const inert = name ? undefined : endOfInert(code, at, isJavaScript, tokens.at(-1));
    if (inert !== undefined) {
      // A regular expression is a value, whose methods are no module's.
      if (/^\/[^/*]/.test(code.slice(at, at + 2))) tokens.push({ kind: "string", text: unknownValue(), at });
      start.lastIndex = inert;
    } else if (quote || operator) {
      const closer = quote ?? CLOSERS[opener] ?? opener;
      let end = start.lastIndex;
      while (end < code.length && !code.startsWith(closer, end)) end += code[end] === "\\" ? 2 : 1;
      const isTemplate = prefix?.includes("f") || (quote === "`" && isJavaScript);
      const body = code.slice(start.lastIndex, end).replace(
        /\\([^])/g,
        (_, char: string) => char === "n" ? "\n" : char,
      );
      const holes: string[] = [];
      const text = body.replace(isTemplate ? /\$?\{([^{}]*)\}/g : /#\{([^{}]*)\}/g, (_, inner: string) => {
        holes.push(inner);
        return unknownValue();
      });
      const isCommand = operator || (quote === "`" && (!isJavaScript || tokens.at(-1)?.text === "$"));
      tokens.push({ kind: isCommand ? "command" : "string", text, at, holes });
      start.lastIndex = end + closer.length;
    } else if (whole !== "\n" || tokens.at(-1)?.text !== "\n") {
      tokens.push({ kind: name ? "name" : "mark", text: whole, at });
    }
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
