import type { Fields, Shape } from "../../lib/policy/shape.ts";

/** Text in a code span. */
export function code(text: string): string {
  return `\`${text}\``;
}

/** A Markdown table. */
export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}

function kindOf({ kind, choices, item, range }: Shape): string {
  if (choices) return choices.map(code).join(", ");
  if (item) return `${kind} of ${kindOf(item)}`;
  return range ? `${range[0]} to ${range[1]}` : kind === "flag" ? "true or false" : kind;
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return value.map(shown).join(", ");
  const text = typeof value === "string" ? value : JSON.stringify(value) ?? "";
  return text === "" || text === "{}" ? "" : code(text);
}

function rowsOf(fields: Fields, prefix: string, nested: boolean): string[][] {
  return Object.entries(fields).flatMap(([key, shape]) => {
    const path = prefix + key;
    const inner = `${path}${shape.kind === "map" ? ".<name>" : shape.kind === "list" ? "[]" : ""}.`;
    const fallback = shape.kind === "duration" && shape.fallback ? `${shape.fallback}s` : shape.fallback;
    return [
      [code(path), kindOf(shape), shown(fallback), shape.doc],
      ...nested ? rowsOf(shape.fields ?? shape.item?.fields ?? {}, inner, nested) : [],
    ];
  });
}

/** A table of keys with their kinds, defaults and meanings; with `nested`, of the keys within them too. */
export function fieldsTable(fields: Fields, { nested }: { nested: boolean }): string {
  return markdownTable(["Key", "Value", "Default", "Meaning"], rowsOf(fields, "", nested));
}
