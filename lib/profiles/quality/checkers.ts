import { dirname, relative, resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { stateFile } from "../../state/folder.ts";
import { clip, fileName } from "../../text/format.ts";
import { configuredFor, type Invocation, type Toolbox, toolboxOf } from "./toolbox.ts";

const MAX_CHARS = 4000;

function typescript(file: string, tools: Toolbox, context: Context): Invocation[] {
  const [project, deno] = [tools.nearest("tsconfig.json"), tools.nearest("deno.json", "deno.jsonc")];
  if (deno && deno.length > (project?.length ?? 0)) return [tools.invoke("deno", ["check", "-q", file], deno)];
  if (!project) return [];
  // A referenced project is checked against what it builds, so only build mode gives true errors.
  if (/"references"\s*:\s*\[\s*\{/.test(tools.text("tsconfig.json"))) {
    return [tools.invoke("tsc", ["--build", "--pretty", "false"], project)];
  }
  const memory = stateFile(context, `tsc/${fileName(relative(context.place.project, project))}.tsbuildinfo`);
  return [
    tools.invoke("tsc", [
      "--project",
      ".",
      "--noEmit",
      "--incremental",
      "--tsBuildInfoFile",
      memory,
      "--pretty",
      "false",
    ], project),
  ];
}

/** The type checker that the project uses for a file. */
export function checkersFor(file: string, context: Context): Invocation[] {
  const configured = configuredFor(context.policy.settings("type-check").commands, file, context);
  if (configured.length) return configured;
  const tools = toolboxOf(context, file);
  if (/\.[cm]?tsx?$/.test(file)) return typescript(file, tools, context);
  if (file.endsWith(".go")) return tools.nearest("go.mod") ? [tools.invoke("go", ["vet", "."], dirname(file))] : [];
  if (!/\.pyi?$/.test(file)) return [];
  const [pyright, mypy] = [
    tools.configured("pyright", "pyrightconfig.json"),
    tools.configured("mypy", "mypy.ini", ".mypy.ini"),
  ];
  return pyright ? [tools.invoke("pyright", [file], pyright)] : mypy ? [tools.invoke("mypy", [file], mypy)] : [];
}

/** A checker's output, with the errors of the edited files first, cut to a length that leaves room for the work. */
export function orderErrors(output: string, cwd: string, edited: readonly string[]): string {
  const errors = output.trim().split(/\n(?=\S)/);
  // Checkers print paths from their own folder.
  const isOwn = (error: string): boolean =>
    edited.includes(resolve(cwd, /^(?:vet: )?(.*?)(?:\(\d+,\d+\)|:\d+)/.exec(error)?.[1] ?? "")) ||
    edited.some((file) => error.includes(file));
  const ordered = [...errors.filter(isOwn), ...errors.filter((error) => !isOwn(error))].map((error) =>
    clip(error, 800)
  );
  let used = 0;
  const shown = ordered.filter((error) => (used += error.length + 1) <= MAX_CHARS);
  return [...shown, ...shown.length < ordered.length ? [`… and ${ordered.length - shown.length} more.`] : []].join(
    "\n",
  );
}
