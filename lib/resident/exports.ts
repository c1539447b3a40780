import type { Env } from "../env.ts";

const ASSIGNMENT = /(?:export|declare -[a-z]+) ([^\s=]+)(=?)/y;
// The shells quote in these ways, and may join several: 'a', "a", $'a' and \a.
const PIECE = /'([^']*)'|"((?:[^"\\]+|\\[^])*)"|\$'((?:[^'\\]+|\\[^])*)'|\\([^])/y;
// Within double quotes, bash 3.2 also puts a \x01 before each \x01 and \x7f.
// deno-lint-ignore no-control-regex
const DOUBLE_QUOTED_ESCAPE = /\\(["\\$`])|\x01([\x01\x7f])/g;
const CONTROLS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescapeC(text: string): string {
  const bytes = (run: string): Uint8Array => Uint8Array.from(run.split("\\").slice(1), (digits) => parseInt(digits, 8));
  return text.replace(
    /((?:\\[0-7]{3})+)|\\([^])/g,
    (_, octal?: string, char = "") => octal ? new TextDecoder().decode(bytes(octal)) : CONTROLS[char] ?? char,
  );
}

/** The variables that a shell's `export -p` lists. Undefined if any of the text is in a form that is not known. */
export function readExports(text: string): Env | undefined {
  const env: Record<string, string> = {};
  for (let at = 0; at < text.length; at++) {
    ASSIGNMENT.lastIndex = at;
    const [, name, equals] = ASSIGNMENT.exec(text) ?? [];
    if (!name) return undefined;
    let value = "";
    for (at = ASSIGNMENT.lastIndex; text[at] !== "\n"; at = PIECE.lastIndex) {
      PIECE.lastIndex = at;
      const piece = PIECE.exec(text);
      if (!piece) return undefined;
      const [, single, double, c, escaped] = piece;
      value += single ?? escaped ?? double?.replace(DOUBLE_QUOTED_ESCAPE, "$1$2") ?? unescapeC(c);
    }
    if (equals) env[name] = value;
  }
  return env;
}
