import { type Contender, median, peakMemory, percentile, race, ratio, waitUntil } from "./measure.ts";
import { CALLS, passing, PEER, Site } from "./site.ts";

const ROUNDS = 200;

/** What a passing call costs when no resident process answers, against cc-safety-net. */
export function start(): string[][] {
  using site = new Site();
  const rows = Object.entries(CALLS).flatMap(([tool, call]) => {
    const fallback = { ...site.given(call), env: { ...site.env, BELAY_RESIDENT: "off" } };
    const cases: Record<string, Contender> = {
      "cc-safety-net": site.given(call, `exec ${PEER}`),
      "the fallback": fallback,
      "the first call": {
        ...site.given(call),
        after(): void {
          waitUntil(() => site.residents.length, "the resident process started");
          site.endResidents();
        },
      },
    };
    const times = race(Object.values(cases).map(passing), ROUNDS);
    return Object.entries(cases).map(([name, contender], index) => [
      `${name}, ${tool}`,
      median(times[index]).toFixed(1),
      ratio(times[index], times[0]),
      percentile(times[index], 0.95).toFixed(1),
      peakMemory(contender).toFixed(0),
    ]);
  });
  return [["A fresh process", "ms", "× cc-safety-net", "95th percentile: ms", "peak MB"], ...rows];
}
