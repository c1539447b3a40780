// Version 0.1 does not use claims.ts. When it gets the same event, this version skips what must be done only once.
import { fingerprintOf } from "../audit/grants.ts";
import { readLog } from "../audit/log.ts";
import type { Context } from "../hook/hook.ts";
import type { Delivery } from "./claims.ts";
import type { Engine } from "../engine.ts";
import type { Judgement } from "./judge.ts";

// A managed installation never skips work, as a user or a project could fake the wiring of 0.1.
const YIELDING_SOURCES = ["user", "project", "plugin"];
const [WAIT_MS, POLL_MS] = [2000, 20];
// A log entry of 0.1 has no call id. An entry this recent for an equal call shows that 0.1 logs this one too.
const RECENT_MS = 60_000;

/** The hooks that version 0.1 also runs on this event. */
export async function hooksOfFirstRelease(context: Context & Engine, delivery?: Delivery): Promise<string[]> {
  if (context.trial || !YIELDING_SOURCES.includes(delivery?.source ?? "")) return [];
  const client = context.catalog.clients.find(({ name }) => name === context.event.client);
  return await client?.firstReleaseHooks?.(context.event, context) ?? [];
}

/** The rules that version 0.1 has logged for this call. It lacks newer rules, so the log is read to find out. */
export async function loggedByFirstRelease({ context, verdicts }: Judgement, delivery: Delivery): Promise<string[]> {
  const hooks = await hooksOfFirstRelease(context, delivery);
  const expected = verdicts.filter(({ hook }) => hooks.includes(hook)).map(({ rule }) => rule);
  if (!expected.length) return [];
  const fingerprint = await fingerprintOf(context);
  const filter = { session: context.event.session, since: new Date(context.now().getTime() - RECENT_MS).toISOString() };
  for (let waited = 0; waited < WAIT_MS; waited += POLL_MS) {
    // It writes all of a call's entries at once, and none of them names a client.
    const entries = (await readLog(context, filter)).filter((one) => !one.client && one.fingerprint === fingerprint);
    if (entries.length) return entries.map(({ rule }) => rule);
    await context.sleep(POLL_MS);
  }
  return [];
}
