import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseAllDocuments,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

/** A YAML text, changed by putting text in at one place, so that its comments and layout stay as they are. */
export class YamlText {
  readonly root: YAMLMap | undefined;
  readonly #newline: string;

  constructor(readonly text: string) {
    this.#newline = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
    // Each of these stands for one character, so that the positions hold.
    const plain = text.replace(/\r(?!\n)/g, "\n").replaceAll("\u00A0", " ").replace(/^(\uFEFF|ï»¿)+/, blank);
    this.root = parseAllDocuments(plain).map(({ contents }) => contents as unknown).find(isMap);
  }

  #put(start: number, end: number, added: string): string {
    return this.text.slice(0, start) + added.replaceAll("\n", this.#newline) + this.text.slice(end);
  }

  /** Where a node's own text ends, before any comment or blank line. */
  #endOf(node: unknown): number {
    if ((isMap(node) || isSeq(node)) && !node.flow) {
      const last = node.items.at(-1);
      return isNode(last) ? this.#endOf(last) : this.#endOfPair(last as Pair);
    }
    return this.text.slice(0, (node as Node).range?.[1]).trimEnd().length;
  }

  #endOfPair({ key, value }: Pair): number {
    return isEmpty(value) ? this.text.indexOf(":", this.#endOf(key)) + 1 : this.#endOf(value);
  }

  #indentOf({ range }: Node): string {
    return " ".repeat(/[^\r\n\uFEFF]*$/.exec(this.text.slice(0, range?.[0]).replace(/^ï»¿/, ""))?.[0].length ?? 0);
  }

  /** Adds an entry at the end of a list or a mapping, in the one of its two forms that suits. */
  append(node: YAMLMap | YAMLSeq | undefined, block: string, flow: string): string {
    const { text } = this;
    if (!node) return this.#put(text.length, text.length, `${/[^\r\n\uFEFF]$/.test(text) ? "\n" : ""}${block}\n`);
    if (node.flow) {
      const last = node.items.at(-1);
      const at = last ? isNode(last) ? this.#endOf(last) : this.#endOfPair(last as Pair) : (node.range?.[0] ?? 0) + 1;
      return this.#put(at, at, last ? `, ${flow}` : flow);
    }
    const end = this.#endOf(node);
    const at = end + text.slice(end).search(/[\r\n]|$/);
    return this.#put(at, at, `\n${block}`.replaceAll("\n", `\n${this.#indentOf(node)}`));
  }

  /** Adds an item to the list under a key, which may be missing, empty or a single value. */
  addToList(map: YAMLMap | undefined, key: string, block: string, flow: string): string {
    const pair = pairOf(map, key);
    const item = `- ${block.replaceAll("\n", "\n  ")}`;
    if (!pair) return this.append(map, `${key}:\n  ${item.replaceAll("\n", "\n  ")}`, `${key}: [${flow}]`);
    const { value } = pair;
    if (isSeq(value)) return this.append(value, item, flow);
    if (isEmpty(value)) return this.setValue(map, key, `[${flow}]`);
    if (isMap(value) && !value.flow) {
      const [start, end] = [value.range?.[0] ?? 0, this.#endOf(value)];
      const lineEnd = end + this.text.slice(end).search(/[\r\n]|$/);
      const own = this.text.slice(start, lineEnd).replace(/\r\n?/g, "\n").replace(/\n(?=.)/g, "\n  ");
      return this.#put(start, lineEnd, `- ${own}${`\n${item}`.replaceAll("\n", `\n${this.#indentOf(value)}`)}`);
    }
    const first = this.text.slice((value as Node).range?.[0], this.#endOf(value));
    return this.setValue(map, key, `[${isScalar(value) ? scalar(String(value.source)) : first}, ${flow}]`);
  }

  /** Gives a key a value in flow style. Comments among the lines of the old value stay. */
  setValue(map: YAMLMap | undefined, key: string, flow: string): string {
    const pair = pairOf(map, key);
    if (!pair) return this.append(map, `${key}: ${flow}`, `${key}: ${flow}`);
    const start = this.text.indexOf(":", this.#endOf(pair.key)) + 1;
    const end = this.#endOfPair(pair);
    const comments = this.text.slice(start, end).match(/(?<=\s)#[^\r\n]*/g) ?? [];
    const isScalarValue = isScalar(pair.value) && !/[\r\n]/.test(this.text.slice(start, end));
    const kept = isScalarValue ? "" : comments.map((comment, at) => `${at ? "\n" : ""} ${comment}`).join("");
    return this.#put(start, end, ` ${flow}${kept}`);
  }
}

function blank(mark: string): string {
  return `${" ".repeat(mark.length - 1)}\n`;
}

function isEmpty(value: unknown): boolean {
  return !value || (isScalar(value) && value.range?.[0] === value.range?.[1]);
}

/** The last entry of a mapping under a key, in any case. */
export function pairOf(map: YAMLMap | undefined, key: string): Pair | undefined {
  return map?.items.findLast((pair) => isScalar(pair.key) && String(pair.key.value).toLowerCase() === key);
}

/** Text as a YAML value, in ASCII, that is safe in either style. */
export function scalar(text: string): string {
  if (/^[a-z.~/][\w./ =-]*[\w./]$/i.test(text) && !/^(null|true|false|\.(inf|nan))$/i.test(text)) return text;
  return JSON.stringify(text).replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
