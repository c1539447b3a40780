/** Says that a text cannot do what it seems to say, and how to write it. */
export type Warn = (cause: string) => void;

/** Text without what word processors, web pages and Markdown add to it. */
export function straightened(typed: string): string {
  const text = typed.replace(/[\u200B-\u200D\u2060\uFEFF\u00AD]/g, "").replace(/[\u2000-\u200A\u202F\u3000]/g, " ")
    .replace(/[“”„«»]/g, '"').replace(/[‘’‚]/g, "'").replace(/[\u2010\u2011\u2212]/g, "-").trim();
  return /^(["'`])((?:(?!\1).)+)\1$/.exec(text)?.[2].trim() ?? text;
}

/** The parts of a text between separators that stand outside quotes and brackets. The separator is sticky. */
export function partsOf(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    separator.lastIndex = at;
    const width = depth ? 0 : separator.exec(text)?.[0].length;
    if (width) {
      parts.push(text.slice(start, at));
      start = at + width;
      at = start - 1;
    } else if (char === '"' || char === "'") at = Math.max(at, text.indexOf(char, at + 1));
    else if ("{[(".includes(char)) depth++;
    else if ("}])".includes(char) && depth) depth--;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** The items of a list that was typed as one text, with commas or on several lines. */
export function itemsOf(typed: string, separator = /[,\n]/y): string[] {
  const lines = typed.split("\n").filter((line) => !/^\s*#\s/.test(line)).map((line) => line.replace(/^\s*- +/, ""));
  return partsOf(straightened(lines.join("\n")), separator).map(straightened);
}

/** `{a, b}` as `{a,b}`. */
export function withTightBraces(pattern: string): string {
  return pattern.replace(
    /\{[^{}]*,[^{}]*\}/g,
    (group) => group.replace(/ *, +/g, ",").replace(/^\{ +(.*?) +\}$/, "{$1}"),
  );
}

/** The tool and the text within an entry of a client's permission list, such as `Tool(make deploy:*)`. */
export function permissionEntry(text: string): { tool: string; inner: string } | undefined {
  const [, tool, inner] = /^([A-Z][A-Za-z]+|bash|read|edit|write)\((.+)\)$/.exec(text) ?? [];
  return tool ? { tool: tool.toLowerCase(), inner: straightened(inner) } : undefined;
}

/** Warns of text that was saved in a code page other than Windows-1252, or converted wrongly. */
export function checkEncoding(text: string, warn: Warn): void {
  if (/\uFFFD|[ÃÂ][\xa0-\xbf]|[\xa1-\xffŒœŠšŸŽžƒˆ˜†‡•…‰‹›€™]{4}/.test(text)) {
    warn(`"${text}" seems to be in a code page that Belay cannot identify. Save the file as UTF-8.`);
  }
}

/** The wildcard pattern that is nearest to a simple regular expression. */
export function asWildcards(expression: string): string {
  return expression.replace(/^\/(.*)\/[a-z]?$/, "$1").replace(/^\^|\$$|\\b|\(\?i\)/g, "")
    .replace(/\\s[*+]?/g, " ").replace(/(?<!\\)\.[*+]\??|\\[wSd][*+]|\[[^\]]*\][*+]/g, "*").replaceAll("\\d", "[0-9]")
    .replace(/\((?:\?:)?([^()]*)\)(\??)/g, (_, group, optional) => `{${optional && ","}${group.replaceAll("|", ",")}}`)
    .replace(/[^\s|{}]+(\|[^\s|{}]+)+/g, (group) => `{${group.replaceAll("|", ",")}}`).replace(/\\([./-])/g, "$1");
}
