import type { Masked } from "../../../source/mask.ts";
import { importsIn } from "../../../source/uses.ts";
import { addresses, moduleNamed } from "./javascript-modules.ts";
import { captures, type Language, type Link, membersOf, outline, wordsIn } from "./language.ts";

const LONGEST_CLAUSE = 4000;
const KEYWORD = /^(import|export|from|as|type|const|let|var|await|require)$/;
/** A script that is named in a string, as a worker or a program that a test starts is. A mock runs none of it. */
const SCRIPT_PATH = /(?<!ock\()["'`](\.\.?\/[\w./-]{1,200}\.[cm]?[jt]sx?)["'`]/g;

const DEFINITIONS = [
  /(?:^|\bexport )(?:default |abstract |async )*(?:function[ *]+|class |const |let |var |enum )([\w$]+)/gm,
  /\bexports\.([\w$]+) *=/g,
];
const EXPORT_LIST = /\b(?:export (?:const |default )?|module\.exports = )\{([\w$\s,:]*)\}/g;

const DECLARATIONS = [
  /^import\b(?! ?\()/,
  /^export (\*|\{|type [*{]|default [\w$]+$)/,
  /^(export )?(default )?(type|interface|enum|const enum|declare) /,
  /^(module\.)?exports(\.\w+)? = require\(\)(\.\w+)?$/,
  /^["'] *["']$/,
];

/** What stands before a specifier: `import { a } from` or `const { a } = require(`. */
function clauseBefore(code: string, index: number): string {
  const before = code.slice(Math.max(0, index - LONGEST_CLAUSE), index - 1).trimEnd();
  const opening = before.endsWith("(") ? /\b(const|let|var)\b|;/g : /\b(import|export)\b/g;
  return before.slice([...before.matchAll(opening)].at(-1)?.index ?? -1);
}

function namesTaken(code: string, index: number): string[] {
  const clause = clauseBefore(code, index);
  const bound = wordsIn(clause).filter((word) => !KEYWORD.test(word));
  const unpacked = [...code.matchAll(/\{([\w$\s,:]{1,999})\} = ([\w$]+)/g)].filter((match) => bound.includes(match[2]));
  return [
    ...bound,
    ...membersOf(bound, code),
    ...unpacked.flatMap((match) => wordsIn(match[1])),
    ...captures(code.slice(index, index + 300), /^ *["']\)+\.([\w$]+)/g),
    .../^import [\w$]/.test(clause) ? ["default"] : [],
  ];
}

function links(source: Masked, path: string): Link[] {
  const { codeOnly: code, withoutComments } = source;
  const imports = importsIn(source, path);
  const imported = new Set(imports.map(({ name }) => name));
  return [
    ...imports.map(({ name, index }): Link => ({
      module: moduleNamed(name, path),
      takes: () => namesTaken(code, index),
      forwards() {
        const clause = clauseBefore(code, index);
        return clause.startsWith("export") ? { renames: clause } : undefined;
      },
    })),
    ...captures(withoutComments, SCRIPT_PATH).filter((name) => !imported.has(name))
      .map((name) => ({ module: moduleNamed(name, path), takes: () => [] })),
  ];
}

function defines({ codeOnly }: Masked): string[] {
  const listed = captures(codeOnly, EXPORT_LIST).flatMap(wordsIn).filter((word) => !/^(as|type|default)$/.test(word));
  return [...DEFINITIONS.flatMap((pattern) => captures(codeOnly, pattern)), ...listed];
}

function onlyDeclares({ codeOnly }: Masked): boolean {
  // A statement ends at a semicolon, or where a line starts with a word that cannot go on from the last.
  const statements = outline(codeOnly).split(/;|\n(?=[\w$"'])|(?=\bexport )/).map((one) => one.trim()).filter(Boolean);
  const hasValue = (statement: string): boolean =>
    !/^(export )?declare /.test(statement) &&
    /\b(function|class|let|var) |\bconst (?!enum )[\w$]+ *[:=]/.test(statement);
  return statements.length > 0 &&
    statements.every((one) => DECLARATIONS.some((pattern) => pattern.test(one)) && !hasValue(one));
}

/** JavaScript and TypeScript. Components are read too, for the modules that they use. */
export const JAVASCRIPT: Language = {
  name: "javascript",
  extension: /\.([cm]?[jt]sx?|vue|svelte)$/,
  links,
  addresses,
  defines,
  onlyDeclares,
};
