import { appendToLog, LOG_ROWS } from "../../lib/audit/log.ts";
import { realHost } from "../../lib/host/mod.ts";
import { findPlace } from "../../lib/place/place.ts";
import { withDatabase } from "../../lib/state/database.ts";
import { type Contender, median, race, ratio } from "./measure.ts";
import { bash, passing, type Site, withAllProfiles } from "./site.ts";

const ROUNDS = 40;
const DATE = /\d{4}(-?)\d\d\1\d\d/;
const [DAYS, CALLS_A_DAY, SESSIONS] = [365, 500, 600];

/** Runs a few calls, then copies what they left behind into each day of a year. */
async function age(site: Site): Promise<void> {
  const host = realHost(site.env);
  const where = { ...host, place: findPlace(host, site.dir) };
  const { stateDir } = where.place;
  // Many uncommitted files would be warned of once, and then spare each later call its look at git.
  host.files.append(`${site.dir}/.git/info/exclude`, "tmp/\n.claude/logs/\n");
  const daily = site.run("find . -type f -not -path './.git/*' -not -path './.claude/hooks/*'").split("\n")
    .filter((path) => DATE.test(path));
  if (!daily.some((path) => path.endsWith(".jsonl"))) throw new Error("the calls left no daily log");
  for (const path of daily) {
    const text = host.files.read(`${site.dir}/${path}`) ?? "";
    const grown = path.endsWith(".jsonl") ? text.repeat(CALLS_A_DAY) : text;
    for (let day = 0; day < DAYS; day++) {
      const date = new Date(Date.now() - day * 86_400_000).toISOString().slice(0, 10);
      site.write(path.replace(DATE, (_, dash: string) => date.replaceAll("-", dash)), grown);
    }
  }
  for (let session = 0; session < SESSIONS; session++) host.files.write(`${stateDir}/violations/${session}.json`, "{}");
  const entry = {
    time: new Date().toISOString(),
    session: "old",
    hook: "bash-guard",
    rule: "git.clean",
    decision: "deny",
  };
  await appendToLog(where, Array(LOG_ROWS).fill({ ...entry, outcome: "enforced", subject: "git", fingerprint: "" }));
  await withDatabase(
    `${stateDir}/claudeops.db`,
    1000,
    (database) =>
      database.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${DAYS * CALLS_A_DAY})
      INSERT INTO events (level, message, created_at) SELECT 'info', 'an event', datetime('now', -i || ' minutes') FROM n`),
  );
}

function callsTo(site: Site): Record<string, Contender> {
  const after = { hook_event_name: "PostToolUse", tool_response: {} };
  return {
    "a passing call": passing(site.given(bash("git status --short"))),
    "a denial": site.given(bash("git clean -f")),
    "after a restart": site.given({ ...bash("docker restart web"), ...after }),
    "a session's start": site.given({ hook_event_name: "SessionStart", source: "startup" }),
  };
}

/** What calls cost with all five profiles, in a new project and in one with a year of logs. */
export async function history(): Promise<string[][]> {
  using fresh = withAllProfiles();
  using aged = withAllProfiles();
  const [before, after] = [callsTo(fresh), callsTo(aged)];
  race(Object.values(after), 0);
  await age(aged);
  return [
    ["With five profiles", "new: ms", "after a year: × that"],
    ...Object.keys(before).map((name) => {
      const [young, old] = race([before[name], after[name]], ROUNDS);
      return [name, median(young).toFixed(0), ratio(old, young)];
    }),
  ];
}
