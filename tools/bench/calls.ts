import { median, percentile, race, ratio } from "./measure.ts";
import { CALLS, FLOOR, passing, PEER, Site, withAllProfiles } from "./site.ts";

const ROUNDS = 200;
const FIFTY_RULES = Array.from(
  { length: 50 },
  (_, n) => `  - { id: team.r${n}, ${n % 2 ? `run: tool${n} deploy --prod` : `write: area${n}/`} }\n`,
).join("");

/** What a passing call costs through the resident process, against cc-safety-net and a shell that only reads. */
export function calls(): string[][] {
  using core = new Site().serving();
  using ruled = new Site("core", { ".claude/belay.yaml": `rules:\n${FIFTY_RULES}` }).serving();
  using all = withAllProfiles();
  const rows = Object.entries(CALLS).flatMap(([tool, call]) => {
    const cases = {
      "cc-safety-net": core.given(call, `exec ${PEER}`),
      "a shell that only reads": core.given(call, FLOOR),
      core: core.given(call),
      "core and 50 own rules": ruled.given(call),
      "five profiles": all.given(call),
    };
    const times = race(Object.values(cases).map(passing), ROUNDS);
    const [peer, floor] = times;
    return Object.keys(cases).map((name, index) => [
      `${name}, ${tool}`,
      median(times[index]).toFixed(1),
      ratio(times[index], floor),
      ratio(times[index], peer, 3),
      percentile(times[index], 0.95).toFixed(1),
      (percentile(times[index], 0.95) / percentile(peer, 0.95)).toFixed(3),
    ]);
  });
  const heading = [
    "A passing call",
    "ms",
    "× the shell",
    "× cc-safety-net",
    "95th percentile: ms",
    "× cc-safety-net's",
  ];
  return [heading, ...rows];
}
