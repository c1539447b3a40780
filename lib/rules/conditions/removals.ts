import type { Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import * as WORDS from "./verb-words.ts";
import { findOrder, isIn, type Order } from "./verbs.ts";

/** Whether a run only shows help, or what it would do. */
export function onlyRehearses({ line, args }: Run): boolean {
  const asksForHelp = args.some((arg, at) => /^(-h|-help|help)$/.test(arg) && !/^[^-]/.test(args[at + 1] ?? ""));
  return asksForHelp || line.has(...WORDS.REHEARSING);
}

/** `config unset color` changes the program's own settings. `config:unset KEY` changes an app's. */
function changesOwnSettings({ verb }: Order, { line: { operands } }: Run): boolean {
  return /^(config|settings)$/.test(operands[0]) && operands[1] === verb;
}

function isAboutCredentials({ nouns }: Order): boolean {
  return nouns.some((noun) => isIn(WORDS.CREDENTIALS, noun));
}

function removes(order: Order): boolean {
  const { verb, kind, rest } = order;
  if (WORDS.DESTROYS.has(verb)) return true;
  if (WORDS.ROTATES.has(verb) && isAboutCredentials(order)) return false;
  if (WORDS.ENDS.has(verb)) return isIn(WORDS.VALUABLE, kind ?? rest[0] ?? "");
  if (WORDS.REMOVES.has(verb)) return !!kind || rest.length > 0;
  return !!kind || rest.some((arg) => /^--(force|yes)$/.test(arg) || isIn(WORDS.VALUABLE, arg.replace(/^--/, "")));
}

/** Whether a run tells its program to remove something that is not plainly disposable. */
export function removesNamedThing(run: Run, isLocalFile: (word: string) => boolean): boolean {
  const tables = [WORDS.DESTROYS, WORDS.REMOVES, WORDS.REMOVES_A_KIND, WORDS.ENDS];
  const order = findOrder(run, (word) => tables.some((table) => table.has(word)));
  if (!order || !removes(order) || onlyRehearses(run) || changesOwnSettings(order, run)) return false;
  const subject = order.kind ?? order.nouns[0] ?? "";
  if (isIn(WORDS.DISPOSABLE, subject) || (order.verb === "remove" && isIn(WORDS.ATTACHED, subject))) return false;
  // With `delete -f app.yaml`, the file says what goes.
  const named = order.rest.filter((arg) => arg[0] !== "-");
  const takesFiles = !order.kind && !WORDS.DESTROYS.has(order.verb) && (order.verb === "rm" || !run.line.doubtful.size);
  return !(takesFiles && named.length > 0 && named.every((word) => isKnown(word) && isLocalFile(word)));
}

/** Whether a run tells its program to replace a key, a token or a password. */
export function rotatesKey(run: Run): boolean {
  const order = findOrder(run, (word) => WORDS.ROTATES.has(word) || word === "rekey");
  if (!order || onlyRehearses(run)) return false;
  // A token that is renewed stays the same.
  if (order.verb === "renew") return order.kind === "key" || order.kind === "keys";
  return order.verb === "rekey" || isAboutCredentials(order);
}
