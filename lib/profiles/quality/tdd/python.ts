import { basename, dirname, join } from "@std/path";
import type { Masked } from "../../../source/mask.ts";
import { PYTHON_IMPORT, pythonItems, pythonPath } from "../../../source/uses.ts";
import {
  type Address,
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

/** Settings, routes and patches name a module in a string. */
const DOTTED_NAME = /["'](\w{1,99}(?:\.\w{1,99}){1,20})["':]/g;
const DEFINITION = /^(?:(?:async +)?def +|class +|(?=\w+ *(?::.*)?=))(\w+)/gm;

const STUB_METHOD = /^ +(?:async )?def \w+\(\).*:\s+(?:"[\s"]*"\s+(?:\.\.\.|pass)|\.\.\.|pass)$/gm;
const DECLARATIONS = [
  /^ *(import|from) /,
  /^ *(class \w+(\[\])?(\(\))?:( pass| \.\.\.)?|@[\w.]+(\(\))?|pass|\.\.\.)$/,
  /^ *(try|else|except (ImportError|ModuleNotFoundError)|if (\w+\.)?TYPE_CHECKING):$/,
  /^(__all__\b|type \w|\w+: (\w+\.)?TypeAlias\b)/,
  // An alias, such as `Id = int | None`.
  /^[A-Z]\w*[a-z]\w* = (\(\)|[A-Za-z][\w.]*(\[\])?( \| [\w.]+(\[\])?)*)$/,
  /^\w+ = (\w+\.)?(TypeVar|NewType|ParamSpec|TypedDict|NamedTuple)\(\)$/,
  // A field of a class.
  /^ +\w+ *(:|=) (?!.*\blambda\b)/,
  /^ *r?["' ]*$/,
];

function moduleNamed(dotted: string, importer: string): string {
  const path = pythonPath(dotted);
  return path[0] === "." ? join("/", dirname(importer), path).replace(/(.)\/$/, "$1") : path;
}

function links({ codeOnly: code, withoutComments }: Masked, path: string): Link[] {
  const imported = [...code.matchAll(PYTHON_IMPORT)].flatMap(({ 1: from, 2: list }): Link[] => {
    const items = pythonItems(from, list);
    const modules = items.map(({ name, alias, dotted }) => ({
      module: moduleNamed(dotted, path),
      takes: () => membersOf([alias ?? wordsIn(name)[0]], code),
    }));
    if (!from) return modules;
    const isPassedOn = (): boolean => {
      const used = new Set(wordsIn(code.replace(PYTHON_IMPORT, "")));
      return basename(path) === "__init__.py" && !items.some(({ name, alias }) => used.has(alias ?? name));
    };
    return [...modules, {
      module: moduleNamed(from, path),
      takes: () => list.includes("*") ? wordsIn(code) : items.flatMap(({ name, alias }) => [name, alias ?? name]),
      forwards: () => isPassedOn() ? { renames: list } : undefined,
    }];
  });
  const named = captures(withoutComments, DOTTED_NAME).flatMap((dotted) => {
    const module = moduleNamed(dotted, path);
    return [{ module, takes: () => [] }, { module: dirname(module), takes: () => [basename(module)] }];
  });
  return [...imported, ...named];
}

function addresses(path: string, { has }: Texts): Addresses {
  const module = path.replace(/(\/?__init__)?\.py$/, "");
  // Any folder that is no package may be on the import path.
  const roots = foldersAbove(path).filter((folder) => !folder || !has(`${folder}/__init__.py`));
  const spellings = (name: string): Address[] => [
    { module: `/${name}` },
    ...roots.flatMap((root) => {
      const [rest, tail = ""] = [beneath(root, name), beneath(root, path)];
      // Two services may each have an `app/main.py`, and each one's tests mean their own.
      const hasTwin = (folder: string): boolean =>
        beneath(folder, path) === undefined && (has(pathOf(folder, tail)) || has(pathOf(folder, "src", tail)));
      return rest ? [{ module: rest, holdsIn: (importer: string) => !foldersAbove(importer).some(hasTwin) }] : [];
    }),
  ];
  return { own: spellings(module), packages: foldersAbove(module).flatMap(spellings) };
}

function onlyDeclares({ codeOnly }: Masked): boolean {
  const code = outline(codeOnly).replace(/[ \r]+$/gm, "").replace(STUB_METHOD, "");
  return /\w/.test(code) && code.split(/[\n;]/).every((line) => DECLARATIONS.some((pattern) => pattern.test(line)));
}

/** Python. */
export const PYTHON: Language = {
  name: "python",
  extension: /\.py$/,
  links,
  addresses,
  defines: ({ codeOnly }) => captures(codeOnly, DEFINITION).filter((name) => !name.startsWith("__")),
  onlyDeclares,
};
