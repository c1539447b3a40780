import { basename } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";
import { prune, stateFile } from "../../state/folder.ts";
import { fileName } from "../../text/format.ts";

const FOLDER = "checkouts";

/** A quick hash (FNV-1a), for keys whose clash does little harm. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

function nameFor({ place }: Surroundings, name: string): string {
  return `${FOLDER}/${fileName(basename(place.project)).slice(0, 40)}-${shortHash(place.project)}.${name}`;
}

/** The path of a cache that belongs to this checkout alone. Worktrees share the state folder. Asking makes nothing. */
export function checkoutPath(where: Surroundings, name: string): string {
  return `${where.place.stateDir}/${nameFor(where, name)}`;
}

/** The same path, ready to be written. A new cache clears out those that have lain idle, such as a removed worktree's. */
export function checkoutFile(context: Context, name: string): string {
  if (!context.files.stat(checkoutPath(context, name))) {
    prune(context, `${context.place.stateDir}/${FOLDER}`, new Date());
  }
  return stateFile(context, nameFor(context, name));
}

/** Replaces a cache, if it can: without one, the answer is the same and only slower. */
export function keepForCheckout(context: Context, name: string, text: string): void {
  if (!context.trial) attempt(() => context.files.write(checkoutFile(context, name), text));
}
