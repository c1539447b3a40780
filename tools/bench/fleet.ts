import { readEvent } from "../../lib/agents/claude/event.ts";
import { belay } from "../../lib/belay.ts";
import type { Context } from "../../lib/hook/hook.ts";
import { findPlace } from "../../lib/place/place.ts";
import { loadPolicy } from "../../lib/policy/load.ts";
import { effectsOf } from "../../lib/effects/mod.ts";
import { reserveShared } from "../../lib/profiles/fleet/budget.ts";
import { type Query, withConnection } from "../../lib/profiles/fleet/connection.ts";
import { withFleet } from "../../lib/profiles/fleet/database.ts";
import { serviceActions } from "../../lib/profiles/ops/actions.ts";
import { Postgres } from "../../test/support/postgres.ts";
import { median, ratio } from "./measure.ts";
import { bash } from "./site.ts";

const ROUNDS = 7;
const CALLS = 40;
const SERVICES = 1000;
const PAST = `INSERT INTO belay.attempts SELECT 'default', 's' || n % ${SERVICES}, 'past-' || n, 'restart',
  now() - interval '3 days' - n * interval '30 s', 'old', '{"state": "ran"}' FROM generate_series(1, 1000000) n`;

/** A restart of one service, on a host of its own in `folder`. The call is only data. */
async function restartOf(service: string, folder: string, url: string): Promise<Context> {
  const cwd = Deno.makeTempDirSync({ dir: folder });
  const host = belay({ HOME: folder, BELAY_DATABASE_URL: url, BELAY_HOST: "bench" });
  const where = { ...host, place: findPlace(host, cwd) };
  const call = {
    hook_event_name: "PreToolUse",
    tool_use_id: crypto.randomUUID(),
    ...bash(`docker restart ${service}`),
  };
  const [event, policy] = [readEvent(call, host.env), await loadPolicy(where, host.catalog)];
  const context: Context = { ...where, event, policy, effects: [], trial: false, isHeld: (more) => !!more?.length };
  return { ...context, effects: event.call ? await effectsOf(event.call.action, context, false) : [] };
}

async function reserve(context: Context): Promise<void> {
  const outcome = await reserveShared(context, serviceActions(context.effects, context.policy));
  if (outcome.length) throw new Error(`A reservation failed: ${JSON.stringify(outcome[0]).slice(-300)}`);
}

async function bareTransaction(query: Query): Promise<void> {
  await query("BEGIN");
  await query("INSERT INTO bare VALUES ($1)", [crypto.randomUUID()]);
  await query("COMMIT");
}

/** Calls a second, with `width` of them under way at a time. */
async function rate(calls: readonly Context[], width: number, make: (call: Context) => Promise<void>): Promise<number> {
  const [left, started] = [[...calls], performance.now()];
  await Promise.all(Array.from({ length: width }, async () => {
    for (let call; (call = left.pop());) await make(call);
  }));
  return calls.length * 1000 / (performance.now() - started);
}

/** Reservations a second against bare transactions. Each opens its own connection, as a hook does. */
export async function fleet(): Promise<string[][]> {
  await using server = await Postgres.create();
  const rows = [["Past rows", "At a time", "Bare transactions/s", "Reservations/s", "× bare"]];
  let service = 0;
  const next = (): Promise<Context> => restartOf(`s${service++ % SERVICES}`, server.folder, server.url());
  await withFleet(await next(), ({ query }) => query("CREATE TABLE bare (id text PRIMARY KEY)"), 60_000);
  for (const past of ["0", "1,000,000"]) {
    if (past !== "0") { for (const sql of [PAST, "VACUUM ANALYZE", "CHECKPOINT"]) await server.sql(sql); }
    for (const width of [1, 8]) {
      const [bare, reserved]: number[][] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        const calls = await Promise.all(Array.from({ length: CALLS }, next));
        bare.push(await rate(calls, width, (call) => withConnection(call, 60_000, bareTransaction)));
        reserved.push(await rate(calls, width, reserve));
      }
      rows.push([past, `${width}`, median(bare).toFixed(0), median(reserved).toFixed(0), ratio(reserved, bare)]);
    }
  }
  return rows;
}
