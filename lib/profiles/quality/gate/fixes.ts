import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { displayPath } from "../../../paths/pattern.ts";
import { stateFile } from "../../../state/folder.ts";
import { fixersFor } from "../formatters.ts";
import { takeFormatted } from "../handover.ts";
import { Toolbox } from "../toolbox.ts";

/** Applies the linter's fixes that auto-format put off, and gives the files that they changed. The lint command reports the rest. */
export async function applyFixes(context: Context, deadline: number): Promise<string[]> {
  const read = (path: string): string | undefined => attempt(() => context.files.read(path));
  const before = new Map(takeFormatted(context).map((path) => [path, read(path)]));
  const runs = [...before].flatMap(([path, text]) =>
    text === undefined ? [] : fixersFor(path, context).map((run) => ({ ...run, path, start: run.argv?.slice(0, -1) }))
  );
  for (const batch of Map.groupBy(runs, ({ start, cwd }) => JSON.stringify([start, cwd])).values()) {
    const [{ start, cwd }] = batch;
    const argv = start && [...start, ...batch.map(({ path }) => path)];
    if (argv) await context.spawn({ argv, cwd, timeoutMs: deadline - performance.now() });
  }
  return [...before].filter(([path, text]) => read(path) !== text).map(([path]) => displayPath(path, context.place));
}

/** `biome check .` and `prettier --check .` would fail on Belay's own state, as neither need heed a nested `.gitignore`. */
export function hideStateFromLinters(context: Context): void {
  const tools = new Toolbox(context, context.place.repository);
  const optOut = (name: string, text: string): void => {
    if (!context.files.stat(stateFile(context, name))) context.files.write(stateFile(context, name), text);
  };
  if (tools.has("biome.json") || tools.has("biome.jsonc")) {
    optOut("biome.json", '{ "root": false, "files": { "includes": ["!**"] } }\n');
  }
  if (tools.own("prettier")) optOut(".prettierrc", '{ "parser": "markdown", "requirePragma": true }\n');
}
