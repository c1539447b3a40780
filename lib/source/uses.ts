import type { Masked } from "./mask.ts";

/** A module that is imported or a function that is called, and where. */
export interface Use {
  name: string;
  index: number;
}

/** The strings that open at the end of each match in the code. */
function stringsAfter(pattern: RegExp, { codeOnly, withoutComments }: Masked, from = 0, to = Infinity): Use[] {
  return [...codeOnly.slice(from, to).matchAll(pattern)].map((match) => {
    const index = from + match.index + match[0].length;
    return { name: withoutComments.slice(index, codeOnly.indexOf(codeOnly[index - 1], index)), index };
  });
}

/** A Python `import` or `from … import` statement. */
export const PYTHON_IMPORT = /^[ \t]*(?:from +([\w.]+) +)?import +(\([^()]*\)|(?:.*\\\r?\n)*.*)/gm;

/** The items of such a statement's list, each with its whole dotted name: `..db.x` in `from ..db import x as y`. */
export function pythonItems(
  from: string | undefined,
  list: string,
): { name: string; alias?: string; dotted: string }[] {
  return list.split(",").flatMap((item) => {
    const [name, , alias] = item.match(/[\w.*]+/g) ?? [];
    return name ? [{ name, alias, dotted: (from ?? "").replace(/[^.]$/, "$&.") + name }] : [];
  });
}

/** A dotted name as a path, so that one pattern serves every language: `..db.x` is `./../db/x`. */
export function pythonPath(dotted: string): string {
  return dotted.replace(/^\.+|\./g, (dots, at) => at ? "/" : `./${"../".repeat(dots.length - 1)}`);
}

function pythonImports({ codeOnly }: Masked): Use[] {
  return [...codeOnly.matchAll(PYTHON_IMPORT)].flatMap(({ 1: from, 2: list, index }) =>
    pythonItems(from, list).map(({ dotted }) => ({ name: pythonPath(dotted), index }))
  );
}

function goImports(source: Masked): Use[] {
  return [...source.codeOnly.matchAll(/^import *(\([^()]*\)|.*)/gm)].flatMap(({ 0: whole, index }) =>
    stringsAfter(/^[^"\n]*"/gm, source, index, index + whole.length)
  );
}

/** The modules that a file imports. Python, Go and JavaScript are read; Java, Kotlin and Rust by their `import` and `use` lines. */
export function importsIn(source: Masked, path: string): Use[] {
  if (/\.pyi?$/.test(path)) return pythonImports(source);
  if (path.endsWith(".go")) return goImports(source);
  if (/\.(java|kts?|rs|scala)$/.test(path)) {
    return [...source.codeOnly.matchAll(/^[ \t]*(?:pub )?(?:import|use) +(?:static +)?([\w.:]+)/gm)].map((
      { 1: name, index },
    ) => ({ name: name.replace(/\.|::/g, "/"), index }));
  }
  return stringsAfter(/(?<![\w.$])(?:from|import|(?:import|require)\s{0,9}\()\s{0,99}["'`]/g, source);
}

/** The functions that a file calls, by their dotted names. */
export function callsIn({ codeOnly }: Masked): Use[] {
  return [
    ...codeOnly.matchAll(/(?<![\w$])[\w$]+(?:\s{0,99}[?!]?\.\s{0,99}[\w$]+)*(?:<[\w$, .[\]]{0,99}>)?(\s{0,9}\()?/g),
  ]
    .filter(({ 1: bracket, index }) =>
      bracket && !/\b(function|def|func|fn) $/.test(codeOnly.slice(Math.max(0, index - 10), index))
    )
    .map(({ 0: whole, index }) => ({ name: whole.replace(/<.*|[\s?!(]/g, ""), index }));
}
