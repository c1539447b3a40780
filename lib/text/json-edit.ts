// Changes a JSON text in place. What is added and then taken out again leaves the text as it was, byte for byte.
import { type ArrayNode, type ObjectNode, parse, type ValueNode } from "momoa";
import { isObject, prettyJson } from "./json.ts";

/** A member or an element, with the space and comments between it and the commas around it. */
interface Item {
  lead: string;
  text: string;
  trail: string;
}

interface Layout {
  source: string;
  newline: string;
  /** One level of indentation. Empty if the text is on one line. */
  unit: string;
}

const BEFORE_COMMA = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*(?=,)/;

function valueOf(node: ValueNode, source: string): unknown {
  if (node.type === "Array") return node.elements.map(({ value }) => valueOf(value, source));
  if (node.type !== "Object") return JSON.parse(source.slice(node.loc.start.offset, node.loc.end.offset));
  return Object.fromEntries(
    node.members.map(({ name, value }) => [valueOf(name as ValueNode, source), valueOf(value, source)]),
  );
}

function treeOf(text: string): ValueNode {
  return parse(text, { mode: "jsonc", allowTrailingCommas: true }).body;
}

/** The value of a JSON text that may have comments and trailing commas. Throws if it is not one. */
export function parseJsonc(text: string): unknown {
  return valueOf(treeOf(text), text);
}

function isSame(a: unknown, b: unknown): boolean {
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => x < y ? -1 : 1)) : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

function indentAt({ source }: Layout, offset: number): string {
  return /^[ \t]*/.exec(source.slice(source.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function written(value: unknown, indent: string | undefined, { newline, unit }: Layout): string {
  return JSON.stringify(value, null, indent === undefined ? "" : unit).replaceAll("\n", newline + indent);
}

/** The new text of each item that stays, by its place, and the keys and values to be added after them. */
function plan(
  node: ObjectNode | ArrayNode,
  wanted: unknown,
  layout: Layout,
): [(string | undefined)[], [string | undefined, unknown][]] {
  const { source } = layout;
  if (node.type === "Object") {
    const left = new Map(Object.entries(wanted as object).filter(([, value]) => value !== undefined));
    const keys = node.members.map(({ name }) => String(valueOf(name as ValueNode, source)));
    const texts = node.members.map(({ loc, value }, at) => {
      if (!left.has(keys[at])) return undefined;
      // Of two members with one key, only the last counts.
      if (keys.lastIndexOf(keys[at]) > at) return source.slice(loc.start.offset, loc.end.offset);
      return source.slice(loc.start.offset, value.loc.start.offset) + edited(value, left.get(keys[at]), layout);
    });
    return [texts, [...left].filter(([key]) => !keys.includes(key))];
  }
  const left = [...wanted as unknown[]];
  const old = node.elements.map(({ value }) => valueOf(value, source));
  const texts = node.elements.map(({ value }, at) => {
    const comesLater = old.slice(at + 1).some((other) => isSame(other, left[0]));
    return left.length && (isSame(old[at], left[0]) || !comesLater) ? edited(value, left.shift(), layout) : undefined;
  });
  return [texts, left.map((value) => [undefined, value])];
}

function editedContainer(node: ObjectNode | ArrayNode, wanted: unknown, layout: Layout): string {
  const { source, newline, unit } = layout;
  const [open, close] = [node.loc.start.offset, node.loc.end.offset - 1];
  const spans = (node.type === "Object" ? node.members : node.elements).map(({ loc }) => loc);
  const [texts, added] = plan(node, wanted, layout);
  const items: Item[] = [];
  let [at, comments, lead] = [open + 1, "", unit && newline + indentAt(layout, open) + unit];
  for (const [index, { start, end }] of spans.entries()) {
    lead = source.slice(at, start.offset);
    const trail = index + 1 < spans.length ? BEFORE_COMMA.exec(source.slice(end.offset))?.[0] ?? "" : "";
    at = end.offset + trail.length + (index + 1 < spans.length ? 1 : 0);
    const text = texts[index];
    if (text !== undefined) items.push({ lead: comments + lead, text, trail });
    comments = text === undefined ? comments + (lead.trim() && lead.trimEnd() + newline) : "";
  }
  const space = /(\r?\n)?[ \t]*$/.exec(lead)?.[0] ?? "";
  const indent = space.includes("\n") ? space.replace(/\r?\n/, "") : undefined;
  for (const [key, value] of added) {
    const name = key === undefined ? "" : `${JSON.stringify(key)}:${unit && " "}`;
    items.push({ lead: space, text: name + written(value, indent, layout), trail: "" });
  }
  // An empty container is opened with a line end of our own, which goes again when it is emptied.
  const closing = unit && newline + indentAt(layout, open);
  let tail = source.slice(at, close);
  if (!spans.length && items.length) tail = closing + tail;
  else if (!items.length && spans.length) tail = tail.replace(/^\s*,/, "").replace(closing, "");
  const inner = items.map(({ lead, text, trail }) => lead + text + trail).join(",");
  return source[open] + inner + comments + tail + source[close];
}

function edited(node: ValueNode, wanted: unknown, layout: Layout): string {
  const { start, end } = node.loc;
  if (isSame(valueOf(node, layout.source), wanted)) return layout.source.slice(start.offset, end.offset);
  const isLike = node.type === "Array" ? Array.isArray(wanted) : node.type === "Object" && isObject(wanted);
  return isLike
    ? editedContainer(node as ObjectNode | ArrayNode, wanted, layout)
    : written(wanted, indentAt(layout, start.offset), layout);
}

/** A JSON text, with comments or without, changed only where it differs from a value. */
export function editJson(source: string, value: unknown): string {
  if (!source.trim()) return prettyJson(value);
  const root = treeOf(source);
  const isCompact = !source.trim().includes("\n") && /"/.test(source);
  const unit = /^[ \t]+(?=")/m.exec(source)?.[0] ?? (isCompact ? "" : "  ");
  const layout = { source, unit, newline: source.includes("\r\n") ? "\r\n" : "\n" };
  const text = source.slice(0, root.loc.start.offset) + edited(root, value, layout) + source.slice(root.loc.end.offset);
  if (!isSame(parseJsonc(text), value)) throw new Error("its layout is one that Belay cannot edit");
  return text;
}
