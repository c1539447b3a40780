import { median, percentile, race, ratio } from "./measure.ts";
import { CALLS, passing, PEER, Site, withAllProfiles } from "./site.ts";

const ROUNDS = 200;
const FIFTY_RULES = Array.from(
  { length: 50 },
  (_, n) => `  - { id: team.r${n}, ${n % 2 ? `run: tool${n} deploy --prod` : `write: area${n}/`} }\n`,
).join("");

/** What a passing call costs through the resident process, against cc-safety-net. */
export function calls(): string[][] {
  using core = new Site().serving();
  using ruled = new Site("core", { ".claude/belay.yaml": `rules:\n${FIFTY_RULES}` }).serving();
  using all = withAllProfiles();
  const sites = { core, "core and 50 own rules": ruled, "five profiles": all };
  const rows = Object.entries(CALLS).flatMap(([tool, call]) => {
    const contenders = [core.given(call, `exec ${PEER}`), ...Object.values(sites).map((site) => site.given(call))];
    const times = race(contenders.map(passing), ROUNDS);
    return ["cc-safety-net", ...Object.keys(sites)].map((name, index) => [
      `${name}, ${tool}`,
      median(times[index]).toFixed(1),
      ratio(times[index], times[0], 3),
      percentile(times[index], 0.95).toFixed(1),
      (percentile(times[index], 0.95) / percentile(times[0], 0.95)).toFixed(3),
    ]);
  });
  return [["A passing call", "ms", "× cc-safety-net", "95th percentile: ms", "× cc-safety-net's"], ...rows];
}
