import { alternatives } from "../../paths/pattern.ts";
import { words } from "../../text/format.ts";
import {
  asWildcards,
  checkEncoding,
  itemsOf,
  partsOf,
  permissionEntry,
  straightened,
  type Warn,
  withTightBraces,
} from "./text.ts";

const HOME = /^(\$HOME|\$\{HOME\}|%USERPROFILE%)(?=\/|$)/;
const PROJECT = /^\$\{?(\w*PROJECT_(DIR|ROOT)|PWD|workspaceFolder)\}?(?=\/|$)/;
const EXPRESSION = /^\^|\$$|\\\.|\.\+|\||(^|\/)\.\*[./]|\[[^\]]*\]\+/;

// A leading slash before any other name may as well be the project's root, as it is in .gitignore.
const SYSTEM_FOLDERS = words(
  "etc usr var tmp home root opt srv mnt dev proc sys boot run sbin private users library system volumes applications",
);
const EXTENSIONS = words("pem key crt p12 sql db sqlite log lock json yaml yml toml csv md txt tf tfstate js ts py sh");

/** Paths that were typed in one line. A name may hold commas and spaces, so the whole counts as well. */
function pathsIn(typed: string): string[] {
  const listed = itemsOf(typed, /[,;\n]| (and|or|\|) /y).flatMap((item) => {
    const spaced = partsOf(item, /(?<!\\) +/y);
    const arePaths = spaced.length > 1 && spaced.every((part) => /[/*]|\.\w/.test(part));
    return arePaths ? [...spaced.map(straightened), item] : item;
  });
  return listed.length > 1 && !/\n|[()"']/.test(typed) ? [...listed, straightened(typed)] : listed;
}

function withSlashes(path: string): string {
  // Next to a slash, a backslash before a wildcard is an escape.
  return path.replace(path.includes("/") ? /\\(?=\w|$)/g : /\\(?![[\] ])/g, "/");
}

function faultIn(typed: string, path: string): string | undefined {
  if (/^[a-z]+:\/\//i.test(path)) return `is no path. Write "url: ${typed}".`;
  if (/^[a-z]:\//i.test(path)) return "starts with a drive. Write it from the project's root, or from ~/.";
  if (EXPRESSION.test(typed) && !/^[\w.\\-]+$/.test(typed)) {
    const wildcards = asWildcards(typed);
    return `is a regular expression, and paths take wildcards. Write "${wildcards.replace(/^\*\//, "**/")}".`;
  }
  const variable = /\$\{?[A-Z][A-Z_]+\}?|%[A-Z_]+%|^~[a-z][\w-]*(?=\/)/.exec(path)?.[0];
  if (variable) return `holds ${variable}, which is not filled in. Write the path out, or from ~/.`;
  if (/(^|\/)\.\.(\/|$)/.test(path)) return 'holds "..". Write it from the project\'s root, from ~/ or from /.';
  if (/^-[^-]/.test(path)) return `starts with a dash. In a list, put a space after it: "- ${typed.slice(1)}".`;
  if (/\p{Cc}/u.test(path)) return "holds a control character. Write it with slashes, or in single quotes.";
  if (/<[\w -]+>/.test(path)) return `holds a placeholder. Write "${path.replace(/<[\w -]+>/g, "*")}".`;
  if (path[0] === "." && EXTENSIONS.includes(path.slice(1))) return `is a file of just that name. Write "*${path}".`;
}

function spellingsOf(path: string): string[] {
  const [, top] = /^\/([^/]+)/.exec(path) ?? [];
  const rooted = top && !SYSTEM_FOLDERS.includes(top.toLowerCase()) ? [path, `.${path}`] : [path];
  // Web frameworks name folders `[id]`, and macOS keeps some accents apart from their letters.
  return rooted.flatMap((one) => [one, one.replace(/(?<!\\)\[(?=[\w.[]+\])/g, "\\[")])
    .flatMap((one) => [one, one.normalize("NFC"), one.normalize("NFD")]);
}

/** The patterns that a path means as a person typed it. Each takes in all that lies beneath, as in .gitignore. */
export function respellPath(typed: string, warn: Warn): string[] {
  checkEncoding(typed, warn);
  return pathsIn(withTightBraces(typed)).flatMap((item, index, all) => {
    const [sign, rest] = item[0] === "!" ? ["!", item.slice(1)] : ["", item];
    const bare = permissionEntry(rest)?.inner.replace(/^\/\//, "/") ?? rest;
    const path = withSlashes(bare).replace(HOME, "~").replace(PROJECT, ".").replace(/(\/\.)+(?=\/)/g, "")
      .replace(/\/\*\*(?=[^/])/, "/**/*").replace(/\/\.\.\.$/, "/");
    const isWhole = index > 0 && index === all.length - 1 && item.includes(all[0]);
    const fault = !isWhole && faultIn(bare, path);
    if (fault) warn(`"${item}" ${fault}`);
    // `config\.env` is a Windows path, or else a name with an escaped dot.
    const escaped = bare.includes("\\.") ? [bare] : [];
    return [...spellingsOf(path), ...escaped].map((one) => sign + one.replace(/(?<!\/|\*\*)$/, "/"));
  });
}

/** A pattern for people to read: the slash that `respellPath` adds would make a file look like a folder. */
export function shownPath(pattern: string): string {
  return pattern.replace(/([^/]\.[\w{},*]+)\/$/, "$1");
}

/** The branches that a text names. A branch's name holds no space, and the remote is no part of it. */
export function respellBranch(typed: string, warn: Warn): string[] {
  return itemsOf(withTightBraces(typed), /[\s,;]+((and|or|\|) +)?/y).flatMap((name) => {
    if (/^\^|\$$|\.\+|\/\.\*|[|\\]/.test(name)) {
      warn(`"${name}" is a regular expression, and branches take wildcards. Write "${asWildcards(name)}".`);
    }
    return alternatives(name).flatMap((one) => [one, one.replace(/^(refs\/heads|origin)\//, "").replace(/\/$/, "/*")]);
  });
}
