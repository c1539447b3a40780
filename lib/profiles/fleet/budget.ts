import { commandText } from "../../effects/describe.ts";
import type { Context } from "../../hook/hook.ts";
import { objection, type Outcome, tellModel, tellUser } from "../../hook/outcome.ts";
import { clip } from "../../text/format.ts";
import type { ServiceAction } from "../ops/actions.ts";
import { admit } from "../ops/admission.ts";
import { describeStanding } from "../ops/budgets.ts";
import { dropAttempts } from "../ops/ledger.ts";
import { alert } from "../ops/outbox.ts";
import { mayBeGranted, objectToDamage, reserve } from "../ops/reservations.ts";
import { updateLedger } from "../ops/store.ts";
import { DatabaseFault } from "./connection.ts";
import { hasUnsent, isSame } from "./copy.ts";
import { withFleet } from "./database.ts";
import { fleetStandings, prepareCopy, sendChanges, updateShared } from "./ledger.ts";

async function withoutDatabase(context: Context, actions: readonly ServiceAction[], cause: string): Promise<Outcome> {
  const [{ run, service }] = actions;
  const reason = `The fleet's budgets cannot be checked. The database: ${cause}.`;
  if (context.policy.settings("fleet-budget").when_down === "deny") {
    const denial = [objection("fleet.unreachable", commandText(run), { effect: run, reason, alert: { service } })];
    // A call that goes ahead all the same is counted here, and sent later.
    const goesAhead = !context.isHeld(denial) || await mayBeGranted(context);
    return goesAhead ? [...denial, ...await reserve(context, actions)] : denial;
  }
  const message = `${reason} This host's own ledger was used for ${service}.`;
  const outcome = [tellUser(message), ...await reserve(context, actions)];
  await alert(context, "Belay cannot reach the fleet's database", { level: "critical", service, message })
    .catch((error) => outcome.push(tellUser(String(error))));
  return outcome;
}

/** Checks a call against the fleet's budgets and, if it fits, reserves its attempts there. */
export async function reserveShared(context: Context, actions: readonly ServiceAction[]): Promise<Outcome> {
  const granted = await mayBeGranted(context);
  if (context.isHeld() && !granted) return [];
  const services = [...new Set(actions.map(({ service }) => service))];
  const ids = actions.map(({ service }) => ({ service, id: crypto.randomUUID() }));
  let mayBeCommitted = false;
  try {
    prepareCopy(context, { despiteDamage: false });
    return await withFleet(context, (database) =>
      updateShared(context, database, services, (ledger, now) => {
        mayBeCommitted = true;
        return admit(ledger, context, actions, { now, granted });
      }, ids));
  } catch (error) {
    if (!(error instanceof DatabaseFault)) return objectToDamage(error, actions);
    // If only the answer to the commit was lost, the server holds attempts that nobody makes.
    if (mayBeCommitted) {
      updateLedger(context, (ledger) => {
        dropAttempts(ledger, (attempt) => ids.some((one) => isSame(one, attempt)));
        (ledger.dropped ??= []).push(...ids);
      });
    }
    return await withoutDatabase(context, actions, error.message);
  }
}

/** Sends what was just settled or given back. If that fails it stays counted, and waits in the local copy. */
export async function sendSettled(context: Context): Promise<void> {
  if (!hasUnsent(context)) return;
  await withFleet(context, (database) => sendChanges(context, database)).catch((error) =>
    error instanceof DatabaseFault ? undefined : Promise.reject(error)
  );
}

/** Brings in this host's earlier attempts, and tells a new session what the fleet has used. */
export async function joinFleet(context: Context): Promise<Outcome> {
  try {
    const standings = await withFleet(context, async (database) => {
      await sendChanges(context, database);
      return await fleetStandings(context, database);
    });
    const lines = standings.slice(0, 20).map((one) => `- ${clip(describeStanding(one), 200)}`);
    const more = standings.length > lines.length ? ["`belay cooldown --fleet` shows the rest."] : [];
    return lines.length ? [tellModel(["Budgets in use across the fleet:", ...lines, ...more].join("\n"))] : [];
  } catch (error) {
    if (!(error instanceof DatabaseFault)) throw error;
    return [tellUser(`Belay cannot use the fleet's database: ${error.message}.`)];
  }
}
