import { basename } from "@std/path";
import type { Masked } from "../../../source/mask.ts";
import { importsIn } from "../../../source/uses.ts";
import {
  type Addresses,
  beneath,
  captures,
  foldersAbove,
  type Language,
  type Link,
  membersOf,
  outline,
  pathOf,
  type Texts,
  wordsIn,
} from "./language.ts";

// A package is a folder, and nothing imports a single file. So a file is only ever reached by the names that it defines.

const PACKAGE_CLAUSE = /^package +\w+/m;
const TOP_LEVEL = /^(?:func|type|var|const) +(\w+)/gm;
const GROUP = /^(?:type|var|const) +\(\r?\n((?:.*\r?\n)*?)\)/gm;
const METHOD = /^func +\((?:\w+ +)?\*?(\w+)[^)]*\) *(\w+)/gm;

function links(source: Masked, path: string): Link[] {
  const { codeOnly: code } = source;
  const imports = importsIn(source, path).map(({ name: module, index }) => {
    const alias = /([\w.]+) +"$/.exec(code.slice(code.lastIndexOf("\n", index), index).replace("import", ""))?.[1];
    return { module, alias: alias ?? wordsIn(basename(module.replace(/[/.]v\d+$/, ""))).at(-1) ?? "" };
  });
  // `t.Run` and `errors.New` are no use of this project's `Run` or `New`.
  const foreign = new Set(["t", ...imports.map(({ alias }) => alias)]);
  const own = (): string =>
    code.replace(PACKAGE_CLAUSE, "").replace(/\b(\w+)\.\w+/g, (whole, owner) => foreign.has(owner) ? owner : whole);
  return [
    { module: `/${foldersAbove(path)[0]}`, takes: () => wordsIn(own()) },
    ...imports.map(({ module, alias }) => ({
      module,
      takes: () => alias === "." ? wordsIn(own()) : [...membersOf([alias], code), ...captures(own(), /\.([A-Z]\w*)/g)],
    })),
  ];
}

function addresses(path: string, { textOf, has }: Texts): Addresses {
  const folders = foldersAbove(path);
  const root = folders.find((folder) => has(pathOf(folder, "go.mod"))) ?? "";
  const name = /^module +"?([^\s"]+)/m.exec(textOf(pathOf(root, "go.mod")))?.[1] ?? "";
  // The standard library's packages are imported without their module's name.
  const module = pathOf(name === "std" ? "" : name, beneath(root, folders[0]) ?? "");
  return { own: [], packages: [{ module: `/${folders[0]}` }, { module }] };
}

function defines({ codeOnly }: Masked): string[] {
  const grouped = captures(codeOnly, GROUP).flatMap((group) => captures(group, /^\t(\w+)/gm));
  const names = [...captures(codeOnly, TOP_LEVEL), ...grouped].filter((name) => !/^(_|init|main)$/.test(name));
  // A test cannot call the methods of this file's own type without naming the type, or what makes one.
  const methods = [...codeOnly.matchAll(METHOD)].filter(({ 1: type }) => !names.includes(type));
  return [...names, ...methods.map((match) => match[2])];
}

/** Go. */
export const GO: Language = {
  name: "go",
  extension: /\.go$/,
  links,
  addresses,
  defines,
  onlyDeclares: ({ codeOnly }) =>
    PACKAGE_CLAUSE.test(codeOnly) && !/\b(func|var)\b/.test(outline(codeOnly).replace(/^type .*/gm, "")),
};
