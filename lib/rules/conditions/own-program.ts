import { basename, join, resolve } from "@std/path";
import type { Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { attempt, type Files } from "../../host/files.ts";
import { isWithin } from "../../paths/pattern.ts";
import { ancestors } from "../../place/checkout.ts";
import { words } from "../../text/format.ts";
import { asText, isObject, parseObject } from "../../text/json.ts";
import type { RuleContext } from "../context.ts";
import { isInTemp } from "./paths.ts";

const INSTALLED = /\/(node_modules|\.?venv|vendor)\//;
const MEMBER_FOLDERS = words("packages apps crates tools");
const MOST_MEMBERS = 200;

/** The lines under those tables of a TOML file whose header matches. */
function tomlTables(text: string, header: RegExp): string {
  return text.split(/^(?=\[)/m).filter((table) => header.test(table)).join("\n");
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

/** For each kind of manifest, the programs that it declares. */
const MANIFESTS: Readonly<Record<string, (text: string) => string[]>> = {
  "package.json": (text) => {
    const { name, bin } = parseObject(text) ?? {};
    return isObject(bin) ? Object.keys(bin) : bin ? [basename(asText(name) || ".")] : [];
  },
  "Cargo.toml": (text) => captures(tomlTables(text, /^\[(package|\[bin\])\]/), /^name\s*=\s*["'](.+?)["']/gm),
  "pyproject.toml": (text) =>
    captures(tomlTables(text, /^\[(project|tool\.poetry)\.scripts\]/), /^"?([\w.-]+)"?\s*=/gm),
  "go.mod": (text) => captures(text, /^module\s+(?:\S*?\/)?([^/\s]+)(?:\/v\d+)?\s*$/gm),
};

function declares(folder: string, name: string, files: Files): boolean {
  const sources = [`cmd/${name}`, `src/bin/${name}.rs`];
  return sources.some((path) => files.stat(join(folder, path))) ||
    Object.entries(MANIFESTS).some(([file, programsIn]) =>
      programsIn(attempt(() => files.read(join(folder, file))) ?? "").includes(name)
    );
}

/** `python -m shop.cli`, where the project has that module. */
function isOwnModule({ executable, via }: Run, folder: string, files: Files): boolean {
  const [top] = executable.split(".");
  return /^python/.test(via.at(-1) ?? "") &&
    [top, `${top}.py`, `src/${top}`].some((path) => files.stat(join(folder, path)));
}

/** Whether the project builds or holds the program. It need not be on this machine's PATH to be taken for installed. */
export function isOwnProgram(run: Run, context: RuleContext): boolean {
  const { executable, cwd } = run;
  const { files, place: { project } } = context;
  if (executable.includes("/")) {
    const path = resolve(cwd, executable);
    return !INSTALLED.test(path) && (!isKnown(path) || isWithin(path, project) || isInTemp({ path }, context));
  }
  const above = [...ancestors(cwd)].filter((folder) => isWithin(folder, project));
  const members = MEMBER_FOLDERS.map((name) => join(project, name))
    .flatMap((parent) => files.list(parent).slice(0, MOST_MEMBERS).map(({ name }) => join(parent, name)));
  return !run.remote &&
    [project, ...above, ...members].some((one) => declares(one, executable, files) || isOwnModule(run, one, files));
}
