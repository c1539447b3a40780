/** A text's lines of prose, and its fenced code blocks. */
export function splitFences(text: string): { prose: string[]; blocks: { language: string; lines: string[] }[] } {
  const result: ReturnType<typeof splitFences> = { prose: [], blocks: [] };
  let fence: string | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, mark, language] = /^\s*(`{3,}|~{3,})\s*([^\s`]*)[^`]*$/.exec(line) ?? [];
    if (fence && mark?.startsWith(fence) && !language) fence = undefined;
    else if (fence) result.blocks.at(-1)?.lines.push(line);
    else if (!mark) result.prose.push(line);
    else [fence] = [mark, result.blocks.push({ language: language.toLowerCase(), lines: [] })];
  }
  return result;
}

/** The checkboxes of a Markdown text, outside its code blocks. */
export function checklist(text: string): { title: string; done: boolean }[] {
  return splitFences(text).prose.flatMap((line) => {
    const [, mark, title] = /^[\s>]*(?:[-*+•–]|\d+[.)])\s*\[(\s*|[xX])\]\s+(\S.*)/.exec(line) ?? [];
    return title ? { title: title.replace(/\s+/g, " ").trim(), done: /x/i.test(mark) } : [];
  });
}

/** A Markdown text without its front matter. */
export function withoutFrontMatter(text: string): string {
  return text.replace(/^---\n[^]*?\n---\n/, "").trim();
}
