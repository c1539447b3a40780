import { dirname, join } from "@std/path";
import { words } from "../../../text/format.ts";
import { asText, parseObject } from "../../../text/json.ts";
import { type Address, type Addresses, beneath, foldersAbove, pathOf, type Texts } from "./language.ts";

// Tests import `dist/a.js` to test `src/a.ts`, so these folders are no part of a module's name.
const LAYOUT = new Set(words("src source lib dist build out esm cjs"));
const ALIAS_FILES = words("tsconfig.json tsconfig.app.json tsconfig.base.json jsconfig.json deno.json deno.jsonc");
/** `@/`, `~/` and the like: by custom, the sources of the importer's own package. */
const OWN_SOURCES = /^(?:[@~#]|\$lib|src)\//;

function plain(path: string): string {
  return path.replace(/(^|\/)(index|mod)(\.[cm]?[jt]sx?)?$|\.[cm]?[jt]sx?$/, "").split("/")
    .filter((part) => part && !LAYOUT.has(part)).join("/");
}

/** The module that a specifier in this file names. */
export function moduleNamed(specifier: string, importer: string): string {
  if (specifier[0] === ".") return `/${plain(join("/", dirname(importer), specifier))}`;
  return plain(specifier.replace(OWN_SOURCES, "~/"));
}

/** A prefix that stands for a folder or a module. */
interface Alias extends Address {
  target: string;
}

/** The aliases of `paths` in a tsconfig, and of `imports` in a package.json or deno.json. */
function aliasesIn(folder: string, config: string): Alias[] {
  const table = /"(?:paths|imports)"\s*:\s*\{([^}]*)/.exec(config)?.[1] ?? "";
  const base = /"baseUrl"\s*:\s*"([^"]*)"/.exec(config)?.[1];
  const pairs = [...table.matchAll(/"([^"*]*)\*?"\s*:[\s[]*"([^"*:]*)(?:\*[^"]*)?"/g)].map((match) => match.slice(1));
  return [...pairs, ...base === undefined ? [] : [["", ""]]].map(([prefix, target]) => ({
    module: moduleNamed(prefix, ""),
    target: plain(join("/", folder, base ?? "", target)),
    holdsIn: (importer) => beneath(folder, importer) !== undefined,
  }));
}

/** Every way to import a file, or a package that holds it: by a relative path, a package's name or an alias. */
export function addresses(path: string, { textOf, has }: Texts): Addresses {
  const folders = foldersAbove(path);
  const manifestIn = (folder: string): string | undefined =>
    ["package.json", "deno.json"].map((name) => pathOf(folder, name)).find(has);
  const root = folders.find(manifestIn) ?? "";
  const manifest = parseObject(textOf(manifestIn(root) ?? "package.json"));
  const name = asText(manifest?.name);
  const aliases: Alias[] = [
    { module: "~", target: plain(root), holdsIn: (importer) => beneath(root, importer) !== undefined },
    ...name ? [{ module: plain(name), target: plain(root) }] : [],
    ...folders.flatMap((folder) =>
      [...ALIAS_FILES, "package.json"].flatMap((file) => aliasesIn(folder, textOf(pathOf(folder, file))))
    ),
  ];
  const spellings = (module: string): Address[] => [
    { module: `/${module}` },
    ...aliases.flatMap((alias) => {
      const rest = beneath(alias.target, module);
      return rest === undefined ? [] : [{ ...alias, module: pathOf(alias.module, rest) }];
    }),
  ];
  const isMain = [manifest?.main, manifest?.module, manifest?.exports].some((entry) =>
    typeof entry === "string" && plain(join("/", root, entry)) === plain(path)
  );
  return {
    own: [plain(path), ...isMain ? [plain(root)] : []].flatMap(spellings),
    packages: [...new Set(folders.filter((folder) => beneath(root, folder) !== undefined).map(plain))].flatMap(
      spellings,
    ),
  };
}
