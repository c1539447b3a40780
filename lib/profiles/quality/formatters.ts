import { extname } from "@std/path";
import { alternatives, matchesPath } from "../../paths/pattern.ts";
import type { Workspace } from "../../rules/context.ts";
import { configuredFor, type Invocation, type Toolbox, toolboxOf } from "./toolbox.ts";

/** After an edit only layout may change: an import that is unused now may be used by the next edit. */
type Depth = "layout" | "all fixes";

const SCRIPTS = /^\.([cm]?[jt]sx?)$/;
const OTHER_WEB_FILES = /^\.(jsonc?|mdx?|ya?ml|s?css|less|html|vue|svelte|graphql)$/;
const ESLINT_CONFIGS = alternatives("{eslint.config.{js,mjs,cjs,ts,mts},.eslintrc{,.js,.cjs,.json,.yml,.yaml}}");
const PRETTIER_CONFIGS = alternatives("{.prettierrc{,.json,.yaml,.yml,.js,.cjs,.mjs},prettier.config.{js,cjs,mjs}}");

/** A crate may take its edition from the workspace above it. With none named, Cargo takes 2015. */
function rustEdition(tools: Toolbox): string {
  const editionIn = (table: string): string | undefined => /^\s*edition\s*=\s*["'](\d+)/m.exec(table)?.[1];
  const crate = tools.text("Cargo.toml");
  if (!/^\s*edition(\.|\s*=\s*\{\s*)workspace\b/m.test(crate)) return editionIn(crate) ?? "2015";
  const workspace = tools.upwards().map((folder) => tools.text("Cargo.toml", folder))
    .find((manifest) => /^\s*\[workspace[.\]]/m.test(manifest));
  return editionIn(workspace?.slice(workspace.indexOf("[workspace")).replaceAll("package.", "") ?? "") ?? "2021";
}

function toolsFor(file: string, workspace: Workspace, depth: Depth): Invocation[] {
  const tools = toolboxOf(workspace, file);
  const ext = extname(file).toLowerCase();
  const inFolder = (cwd: string | undefined, name: string, ...args: string[]): Invocation[] =>
    cwd ? [tools.invoke(name, [...args, file], cwd)] : [];
  if (ext === ".go") return inFolder(tools.nearest("go.mod"), "gofmt", "-w");
  if (ext === ".rs") {
    // Otherwise it also rewrites the modules that the file declares, and fails on one that is yet to be written.
    const alone = "--config=skip_children=true";
    return inFolder(tools.nearest("Cargo.toml"), "rustfmt", "--edition", rustEdition(tools), alone);
  }
  if (/^\.pyi?$/.test(ext)) {
    return inFolder(tools.configured("ruff", "ruff.toml", ".ruff.toml"), "ruff", "format", "--force-exclude");
  }
  if (!SCRIPTS.test(ext) && !OTHER_WEB_FILES.test(ext)) return [];

  const biome = tools.nearest("biome.json", "biome.jsonc");
  if (biome) {
    return inFolder(biome, "biome", depth === "layout" ? "format" : "check", "--write", "--no-errors-on-unmatched");
  }
  const usesPrettier = tools.own("prettier") || tools.nearest(...PRETTIER_CONFIGS);
  const deno = tools.nearest("deno.json", "deno.jsonc");
  if (deno && !usesPrettier) return inFolder(deno, "deno", "fmt", "-q", "--permit-no-files");
  const eslint = SCRIPTS.test(ext) ? tools.nearest(...ESLINT_CONFIGS) : undefined;
  const prettier = inFolder(
    usesPrettier && (tools.nearest(".prettierignore") ?? workspace.place.project),
    "prettier",
    "--write",
    "--ignore-unknown",
  );
  // Prettier goes last, so that ESLint's fixes are formatted too.
  if (depth === "all fixes") return [...inFolder(eslint, "eslint", "--fix"), ...prettier];
  // ESLint exits 1 for the problems that it was told to leave.
  return usesPrettier ? prettier : inFolder(eslint, "eslint", "--fix", "--fix-type", "layout")
    .map((run) => ({ ...run, isHarmless: (_, code) => code === 1 }));
}

/** The formatters that the project uses for a file, in the order in which to run them. */
export function formattersFor(file: string, workspace: Workspace, depth: Depth = "layout"): Invocation[] {
  const { commands, exempt } = workspace.policy.settings("auto-format");
  if (matchesPath(exempt, file, workspace.place)) return [];
  const configured = configuredFor(commands, file, workspace);
  return configured.length ? configured : toolsFor(file, workspace, depth);
}

/** For a file with a linter that can fix more than layout: that linter, and then its formatter. */
export function fixersFor(file: string, workspace: Workspace): Invocation[] {
  const all = formattersFor(file, workspace, "all fixes");
  return all.some(({ name, argv }) => argv && (name === "eslint" || name === "biome")) ? all : [];
}
