import { type Literal, literalsIn } from "./literals.ts";
import { syntaxOf } from "./syntax.ts";

/** Source text in two views. Both keep every position and line break of the original. */
export interface Masked {
  withoutComments: string;
  /** Comments and the insides of strings are blank. */
  codeOnly: string;
}

function blanked(text: string, literals: readonly Literal[]): string {
  let result = "";
  for (const { start, end } of literals.flatMap(({ pieces }) => pieces).sort((a, b) => a.start - b.start)) {
    result += text.slice(result.length, start) + text.slice(start, end).replace(/[^\n]/g, " ");
  }
  return result + text.slice(result.length);
}

/** Blanks a file's comments and strings, so that patterns can be matched against the rest. */
export function maskSource(text: string, path: string): Masked {
  const literals = literalsIn(text, syntaxOf(path));
  const comments = literals.filter(({ kind }) => kind === "comment");
  return { withoutComments: blanked(text, comments), codeOnly: blanked(text, literals) };
}
