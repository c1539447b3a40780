import { enterScript } from "../scripts/enter.ts";
import { loadScript } from "../scripts/load.ts";
import type { Run } from "../types.ts";
import { deeper, walkSource } from "./walk.ts";
import { assign, type Frame, merge, type World } from "./world.ts";

/** Follows a file of this machine that the shell reads into itself. */
export function sourceFile(path: string, run: Run, world: World, frame: Frame): World[] {
  const { analysis } = frame;
  const script = loadScript(analysis, path);
  if (!script) return [{ ...world, status: "unknown" }];
  const args = run.args.slice(1);
  const params = args.length ? [world.params?.[0] ?? "sh", ...args] : world.params;
  let ends: World[] = [];
  const output = enterScript({ ...script, args }, run, deeper(frame), (inner) => {
    const start = { ...assign(world, frame, "BASH_SOURCE", [path], false), params };
    ends = walkSource(script.text, start, inner).concat(inner.jumps?.return ?? []);
    frame.jumps?.exit.push(...inner.jumps?.exit ?? []);
  });
  frame.stdout.push(output);
  const own = world.variables.get("BASH_SOURCE")?.values ?? [""];
  return merge((ends.length ? ends : [world]).map((end) => ({
    ...assign(end, frame, "BASH_SOURCE", own, false),
    ...args.length && { params: world.params },
    status: "unknown",
  })));
}
