import { dirname, resolve } from "@std/path";
import { words } from "../../text/format.ts";
import type { Call } from "../call.ts";
import { followProgram } from "../code/calls.ts";
import { languageOf } from "../scripts/files.ts";
import { authorshipOf } from "../scripts/load.ts";
import { namedFile } from "./files.ts";
import { evaluate, type Scope, valueOf } from "./just-values.ts";
import { type Justfile, readJustfile, type Recipe } from "./justfile.ts";

const JUSTFILES = ["justfile", "Justfile", ".justfile"];

// With these, just runs no recipe that the command line names.
const NO_RECIPE = words(
  `--list --summary --show --usage --groups --dump --json --evaluate --variables --fmt --edit --init --version
  --changelog --completions --man --command --choose`,
);

/** What holds for a whole run: the variables that the command line sets, and the recipes that have run. */
interface Session {
  given: ReadonlyMap<string, string>;
  done: Set<string>;
}

function runBody(recipe: Recipe, scope: Scope, args: readonly string[]): string {
  const { call, justfile: { file, settings, variables } } = scope;
  const indent = /^\s*/.exec(recipe.body.find((line) => line.trim()) ?? "")?.[0] ?? "";
  const lines = recipe.body.map((line) =>
    line.replace(indent, "").replace(
      /\{\{\{\{|\{\{(.{0,2000}?)\}\}/g,
      (_, inner?: string) => inner ? evaluate(inner, scope) : "{{",
    )
  );
  const exported = [...[...variables].map(([name, one]) => ({ name, ...one })), ...recipe.parameters]
    .filter(({ exported }) => exported || settings.get("export") === "true");
  const folder = recipe.attributes.get("working-directory") ??
    evaluate(settings.get("working-directory") ?? "", scope);
  const changes = {
    cwd: recipe.attributes.has("no-cd")
      ? "."
      : resolve(call.absolute(call.line.value("--working-directory") ?? dirname(file)), folder),
    env: Object.fromEntries(exported.map(({ name }) => [name, valueOf(name, scope)])),
    params: [recipe.name, ...args],
  };
  const text = lines.join("\n").trim();
  if (!text.startsWith("#!") && !recipe.attributes.has("script")) {
    return lines.map((line) => call.script(line.replace(/^[\s@-]+/, ""), changes)).join("");
  }
  const language = languageOf(call, text);
  if (language === "shell") return call.script(text, changes);
  return language ? followProgram(call, language, text, { file, args }) : "";
}

function runRecipe(call: Call, justfile: Justfile, recipe: Recipe, args: readonly string[], session: Session): string {
  const { file, name, parameters, body } = recipe;
  const key = [file, name, ...args].join("\0");
  if (session.done.has(key)) return "";
  session.done.add(key);
  const authored = authorshipOf(call.analysis, file)(body.flatMap((line) => line.split("\n")));
  return call.enter({ file, name, text: body.join("\n"), authored, args }, (inside) => {
    const scope = { call: inside, justfile, values: new Map(session.given) };
    for (const [index, { name, variadic, fallback = "" }] of parameters.entries()) {
      const given = args.slice(index, variadic ? undefined : index + 1);
      scope.values.set(name, given.length ? given.join(" ") : evaluate(fallback, scope));
    }
    const others = (needs: string[][]): string =>
      needs.map(([other, ...values]) =>
        runNamed(inside, justfile, [other, ...values.map((one) => evaluate(one, scope))], session)
      ).join("");
    // A person is asked first.
    const own = (): string =>
      inside.perhaps(
        recipe.attributes.has("confirm") && !call.line.has("--yes"),
        () => runBody(recipe, scope, args),
      );
    return others(recipe.before) + own() + others(recipe.after);
  });
}

function defaultRecipe({ file, recipes }: Justfile): Recipe | undefined {
  const all = [...recipes.values()];
  return all.find(({ attributes }) => attributes.has("default")) ?? all.find((recipe) => recipe.file === file);
}

/** Follows each recipe in a list of names and arguments. */
function runNamed(call: Call, justfile: Justfile, names: readonly string[], session: Session): string {
  const [first, ...rest] = [...names[0]?.split("::") ?? [], ...names.slice(1)];
  const module = justfile.modules.get(first)?.map((path) => call.scriptAt(path)).find(Boolean);
  if (module && module.file !== justfile.file) return runNamed(call, readJustfile(call, module), rest, session);
  const { recipes, aliases } = justfile;
  const recipe = first === undefined ? defaultRecipe(justfile) : recipes.get(aliases.get(first) ?? first);
  if (!recipe) return "";
  const count = recipe.parameters.some(({ variadic }) => variadic) ? rest.length : recipe.parameters.length;
  return runRecipe(call, justfile, recipe, rest.slice(0, count), session) +
    (rest.length > count ? runNamed(call, justfile, rest.slice(count), session) : "");
}

/** Follows the recipes that just is given, or else the justfile's default. */
export function runJust(call: Call): string {
  if (call.run.rehearsal) return "";
  const start = call.operands.findIndex((word) => !word.includes("="));
  const settings = call.operands.slice(0, start < 0 ? undefined : start);
  const given = new Map(settings.map((word) => [word.split("=")[0], word.slice(word.indexOf("=") + 1)]));
  // `just web/build` looks for its justfile from `web`.
  const [first = "", ...rest] = call.operands.slice(settings.length);
  const folderEnd = first.lastIndexOf("/") + 1;
  const [folder, name] = [first.slice(0, folderEnd) || ".", first.slice(folderEnd)];
  const named = call.line.value("--justfile");
  const script = named ? namedFile(call, named, ".", JUSTFILES) : call.findScript(folder, JUSTFILES);
  if (!script || call.line.has(...NO_RECIPE)) return "";
  return runNamed(call, readJustfile(call, script), name ? [name, ...rest] : rest, { given, done: new Set() });
}
