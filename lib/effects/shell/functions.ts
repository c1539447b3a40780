import { asPartOf } from "../scripts/enter.ts";
import { deeper, walk } from "./walk.ts";
import { type Frame, merge, type World } from "./world.ts";

/** The world after a function has returned, with the variables that it made local as they were before. */
function restored(end: World, before: World, locals: ReadonlySet<string>): World {
  const variables = new Map([...end.variables].filter(([name]) => !locals.has(name)));
  for (const [name, variable] of before.variables) if (locals.has(name)) variables.set(name, variable);
  return { ...end, variables, params: before.params };
}

function follow(argv: readonly string[], world: World, frame: Frame): World[] {
  const body = world.functions.get(argv[0]);
  if (!body || frame.calling.includes(argv[0])) {
    if (frame.forked) {
      frame.analysis.effects.push({ kind: "hazard", cause: "fork-bomb", text: `${argv[0]} forks copies of itself` });
    }
    return [{ ...world, status: "unknown" }];
  }
  const locals = new Set<string>();
  const jumps = frame.jumps && { ...frame.jumps, return: [] };
  const inner = deeper(frame, { calling: [...frame.calling, argv[0]], forked: false, jumps, locals });
  const ends = walk(body, [{ ...world, params: [world.params?.[0] ?? "sh", ...argv.slice(1)] }], inner);
  if (jumps) return merge([...ends, ...jumps.return].map((end) => restored(end, world, locals)));
  // The state before the call is kept where the function may have left early, or kept its variables local.
  const differs = ends.some((end) => [...world.variables].some(([name, value]) => end.variables.get(name) !== value));
  return [...ends, ...differs || !ends.length ? [world] : []].map((end) => ({
    ...end,
    params: world.params,
    status: "unknown",
  }));
}

/** Follows a call of a shell function. One from a sourced script is judged as that script is, whoever calls it. */
export function callFunction(argv: readonly string[], world: World, frame: Frame): World[] {
  const origin = frame.analysis.definedIn.get(world.functions.get(argv[0]) ?? world);
  if (!origin || origin.authored === !frame.jumps) return follow(argv, world, frame);
  let ends: World[] = [];
  frame.stdout.push(asPartOf(origin, frame, (inner) => void (ends = follow(argv, world, inner))));
  return (ends.length ? ends : [world]).map((end) => ({ ...end, status: "unknown" }));
}
