import type { Masked } from "../../../source/mask.ts";

// Paths here are from the checkout's root. A module is named as a path too: from that root if it starts with `/`.

/** One file's mention of a module. */
export interface Link {
  module: string;
  /** The names that the file takes from the module. */
  takes(): string[];
  /** If it only passes them on: the import's own text, which may rename them. */
  forwards?(): { renames: string } | undefined;
}

/** A name by which a module can be imported. */
export interface Address {
  module: string;
  /** Whether it means that module in this file. Absent if it does everywhere. */
  holdsIn?(importer: string): boolean;
}

/** How a file can be reached: as itself, or through a package that holds it. */
export interface Addresses {
  own: Address[];
  packages: Address[];
}

/** The text of a file; empty if there is none. */
export interface Texts {
  textOf(path: string): string;
  has(path: string): boolean;
}

/** What tdd-guard needs to know of a language. */
export interface Language {
  name: string;
  extension: RegExp;
  links(source: Masked, path: string): Link[];
  addresses(path: string, texts: Texts): Addresses;
  /** The names by which other files can use this one. */
  defines(source: Masked): string[];
  /** Whether it holds only types and re-exports, and so has nothing to run. */
  onlyDeclares(source: Masked): boolean;
}

/** The identifiers in some code. */
export function wordsIn(code: string): string[] {
  return code.match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
}

/** The first group of each match. */
export function captures(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map((match) => match[1]);
}

/** The names that follow one of `owners` in a dotted chain: `b` and `c` in `a.b.c`. */
export function membersOf(owners: readonly string[], code: string): string[] {
  return (code.match(/(?<![\w$])[\w$]+(?:\s{0,99}\.[\w$]+)+/g) ?? []).map(wordsIn)
    .flatMap(([owner, ...members]) => owners.includes(owner) ? members : []);
}

/** Code with all that lies between brackets left out. */
export function outline(code: string): string {
  let [result, depth, from] = ["", 0, 0];
  for (const { 0: bracket, index } of code.matchAll(/[()[\]{}]/g)) {
    if ("([{".includes(bracket)) {
      if (depth++ === 0) result += code.slice(from, index + 1);
    } else if (depth > 0 && --depth === 0) from = index;
  }
  return depth ? result : result + code.slice(from);
}

/** The folders that hold a path, nearest first. The root is the empty one. */
export function foldersAbove(path: string): string[] {
  const parts = path.split("/");
  return parts.map((_, index) => parts.slice(0, parts.length - 1 - index).join("/"));
}

/** A path's part beneath a folder: empty for the folder itself, undefined outside it. */
export function beneath(folder: string, path: string): string | undefined {
  if (!folder) return path;
  return `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** A path from its parts, any of which may be empty. */
export function pathOf(...parts: string[]): string {
  return parts.filter(Boolean).join("/");
}
