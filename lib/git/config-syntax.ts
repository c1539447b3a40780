// The syntax is git's own: https://git-scm.com/docs/git-config#_syntax

/** One line of git's config. */
export interface Setting {
  /** `section.name` or `section.Subsection.name`. Only the subsection keeps its case. */
  key: string;
  /** Null for a name without `=`, which means true. */
  value: string | null;
}

const BLANK = /[ \t\n]+|[#;].*/y;
const HEADER = /\[([a-z\d.-]+)(?:[ \t]+"((?:[^"\\\n]|\\[^\n])*)")?\]/iy;
const NAME = /([a-z][a-z\d-]*)[ \t]*(?:(=)|(?=\n|$))/iy;
const ESCAPES = new Map([["n", "\n"], ["t", "\t"], ["b", "\b"], ["\\", "\\"], ['"', '"'], ["\n", ""]]);

/** A key as git compares it. */
export function normalKey(key: string): string {
  return key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase());
}

/** A value as git reads a boolean. */
export function isTrue(value: string | null | undefined): boolean {
  return value === null || /^(true|yes|on|[+-]?0*[1-9]\d*[kmg]?)$/i.test(value ?? "");
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** The value that starts at an offset, and where it ends. Undefined if a quote is left open or an escape is unknown. */
function readValue(text: string, at: number): [value: string, end: number] | undefined {
  let [value, spaces, isQuoted] = ["", "", false];
  for (; at < text.length && text[at] !== "\n"; at++) {
    const char = text[at];
    if (!isQuoted && (char === "#" || char === ";")) break;
    if (!isQuoted && (char === " " || char === "\t")) {
      if (value) spaces += char;
      continue;
    }
    const meant = char === "\\" ? ESCAPES.get(text[++at] ?? "\n") : char.replace('"', "");
    if (meant === undefined) return undefined;
    if (char === '"') isQuoted = !isQuoted;
    value += spaces + meant;
    spaces = "";
  }
  return isQuoted ? undefined : [value, at];
}

/** The settings of one file, in order. A line that is not valid is passed over; `badLine` is the number of the first. */
export function parseConfig(text: string): { settings: Setting[]; badLine?: number } {
  const settings: Setting[] = [];
  let [at, section] = [0, ""];
  let badLine: number | undefined;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  while (at < text.length) {
    if (take(BLANK)) continue;
    const header = take(HEADER);
    if (header) {
      const [, name, subsection] = header;
      section = `${name.toLowerCase()}.${subsection === undefined ? "" : `${subsection.replace(/\\(.)/g, "$1")}.`}`;
      continue;
    }
    const name = take(NAME);
    const read = name?.[2] ? readValue(text, at) : [null, at] as const;
    if (name && read) {
      settings.push({ key: section + name[1].toLowerCase(), value: read[0] });
      at = read[1];
    } else {
      badLine ??= text.slice(0, at).split("\n").length;
      at = endOfLine(text, at) + 1;
    }
  }
  return { settings, badLine };
}

/** Splits text into words as git splits an alias: quotes and backslashes count, and no other shell syntax does. */
export function splitWords(text: string): string[] {
  const unescaped = (part: string): string => part.replace(/\\([^])/g, "$1");
  return (text.match(/(?:'[^']*'|"(?:[^"\\]|\\[^])*"|\\[^]|[^\s'"\\])+/g) ?? []).map((word) =>
    word.replace(
      /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])/g,
      (_, single?: string, double?: string, escaped?: string) => single ?? escaped ?? unescaped(double ?? ""),
    )
  );
}
