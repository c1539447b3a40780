import { extname } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { alternatives } from "../../paths/pattern.ts";
import { configuredFor, type Invocation, toolboxOf } from "./toolbox.ts";

const SCRIPTS = /^\.([cm]?[jt]sx?)$/;
const ESLINT_CONFIGS = alternatives("{eslint.config.{js,mjs,cjs,ts,mts},.eslintrc{,.js,.cjs,.json,.yml,.yaml}}");
const PRETTIER_CONFIGS = [
  ".prettierrc",
  ".prettierrc.json",
  ".prettierrc.yaml",
  ".prettierrc.yml",
  ".prettierrc.js",
  "prettier.config.js",
  "prettier.config.mjs",
];

/** The formatters that the project uses for a file, in the order in which to run them. */
export function formattersFor(file: string, context: Context): Invocation[] {
  const configured = configuredFor(context.policy.settings("auto-format").commands, file, context);
  if (configured.length) return configured;
  const tools = toolboxOf(context, file);
  const ext = extname(file).toLowerCase();
  const inFolder = (cwd: string | undefined, name: string, ...args: string[]): Invocation[] =>
    cwd ? [tools.invoke(name, [...args, file], cwd)] : [];
  if (ext === ".go") return inFolder(tools.nearest("go.mod"), "gofmt", "-w");
  if (ext === ".rs") {
    return inFolder(
      tools.nearest("Cargo.toml"),
      "rustfmt",
      "--edition",
      /^edition\s*=\s*"(\d+)"/m.exec(tools.text("Cargo.toml"))?.[1] ?? "2021",
    );
  }
  if (/^\.pyi?$/.test(ext)) {
    return inFolder(tools.configured("ruff", "ruff.toml", ".ruff.toml"), "ruff", "format", "--force-exclude");
  }
  if (!SCRIPTS.test(ext) && !/^\.(jsonc?|mdx?|ya?ml|s?css|less|html|vue|svelte|graphql)$/.test(ext)) return [];

  const biome = tools.nearest("biome.json", "biome.jsonc");
  if (biome) return inFolder(biome, "biome", "check", "--write", "--no-errors-on-unmatched");
  const usesPrettier = tools.own("prettier") || tools.nearest(...PRETTIER_CONFIGS);
  const deno = tools.nearest("deno.json", "deno.jsonc");
  if (deno && !usesPrettier) return inFolder(deno, "deno", "fmt", "-q", "--permit-no-files");
  // Prettier goes last, so that ESLint's fixes are formatted too.
  return [
    ...inFolder(SCRIPTS.test(ext) ? tools.nearest(...ESLINT_CONFIGS) : undefined, "eslint", "--fix"),
    ...inFolder(
      usesPrettier && (tools.nearest(".prettierignore") ?? context.place.project),
      "prettier",
      "--write",
      "--ignore-unknown",
    ),
  ];
}
