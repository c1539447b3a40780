import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { RUNTIME } from "../../lib/place/layout.ts";
import { userFolders } from "../../lib/place/user.ts";
import { ROOT } from "../build/deno.ts";
import { type Contender, median, peakMemory, percentile, race, ratio, runOnce, waitUntil } from "./measure.ts";
import { CALLS, passing, Site } from "./site.ts";

const ROUNDS = 200;
const FIRST_RELEASE = "ef2d00e";

/** The build of 0.1.0, made once from this repository's history. */
function firstRelease(): string {
  const folder = join(ROOT, ".tools", FIRST_RELEASE);
  if (!diskFiles.stat(join(folder, "dist/belay"))) {
    diskFiles.makeFolder(folder);
    const command = `git -C ../.. archive ${FIRST_RELEASE} | tar -x && ln -sfn .. .tools && make build FORM=shared`;
    runOnce({ command, cwd: folder, env: Deno.env.toObject(), input: "/dev/null" });
  }
  return join(folder, "dist");
}

/** Two copies of one runtime start up to 4% apart, by how they lie in the page cache. So both builds get the same file. */
function shareRuntime(old: Site, site: Site): void {
  const [theirs, ours] = [
    join(old.dir, ".claude/hooks", RUNTIME),
    join(userFolders(site.env.HOME).executables, RUNTIME),
  ];
  if (diskFiles.stat(ours)?.size !== Deno.statSync(theirs).size) return;
  Deno.removeSync(theirs);
  Deno.linkSync(ours, theirs);
}

/** What a passing call costs when no resident process answers, against the first release. */
export function start(): string[][] {
  using old = new Site("core", {}, firstRelease());
  using site = new Site();
  shareRuntime(old, site);
  const rows = Object.entries(CALLS).flatMap(([tool, call]) => {
    const fallback = { ...site.given(call), env: { ...site.env, BELAY_RESIDENT: "off" } };
    const cases: Record<string, Contender> = {
      "0.1.0": old.given(call),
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
  return [["A fresh process", "ms", "× 0.1.0", "95th percentile: ms", "peak MB"], ...rows];
}
