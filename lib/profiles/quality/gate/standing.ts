import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { parseObject } from "../../../text/json.ts";
import { checkoutPath, keepForCheckout } from "../checkout-state.ts";
import { changeRecord, readRecord, type Result, type Standing } from "./record.ts";
import { startAt, startNow } from "./start.ts";
import { readWork, type Work } from "./work.ts";

const LAST_RUN = "gate.json";

/** The results of the gate's last run in any session, if the files are still as they were then. */
function resultsFor({ fingerprints }: Work, context: Context): Record<string, Result> {
  const last = parseObject(attempt(() => context.files.read(checkoutPath(context, LAST_RUN))));
  return JSON.stringify(last?.fingerprints) === JSON.stringify(fingerprints) ? { ...last?.results as object } : {};
}

/** Keeps results for a session that begins with these very files. */
export function keepResults({ fingerprints }: Work, results: Record<string, Result>, context: Context): void {
  keepForCheckout(context, LAST_RUN, JSON.stringify({ fingerprints, results }));
}

/** Notes how the session finds its checkout. A resume or a compaction changes nothing. */
export async function begin(context: Context): Promise<void> {
  const [{ project }, began] = [context.place, context.now().getTime()];
  const { checkouts, settled } = readRecord(context);
  if (settled || Object.keys(checkouts).length) return;
  const [work, start] = await Promise.all([readWork(context), startNow(context)]);
  changeRecord(context, (record) => {
    record.began ??= began;
    record.checkouts[project] ??= { settled: work.fingerprints, start, known: resultsFor(work, context) };
  });
}

/** What the session knows of a checkout. Where it cannot tell what has changed, everything has. */
export async function standingIn(work: Work, context: Context): Promise<Standing> {
  const { checkouts, began, settled } = readRecord(context);
  if (checkouts[context.place.project]) return checkouts[context.place.project];
  if (!began) return { settled: settled && settled === await work.whole() ? work.fingerprints : {}, known: {} };
  const { start, changed } = await startAt(began, work, context);
  return {
    settled: { ...work.fingerprints, ...Object.fromEntries(changed.map((one) => [one, ""])) },
    start,
    known: {},
  };
}
