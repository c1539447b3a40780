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

/** The path of a cache that belongs to this checkout alone. Worktrees share the state folder. Asking makes nothing. */
export function checkoutPath({ place }: Surroundings, name: string): string {
  const checkout = `${fileName(basename(place.project)).slice(0, 40)}-${shortHash(place.project)}`;
  return `${place.stateDir}/${FOLDER}/${checkout}.${name}`;
}

/** Makes the caches' folder, and clears out those that have lain idle, such as a removed worktree's. */
export function readyCheckoutFolder(context: Context): void {
  const folder = stateFile(context, FOLDER);
  context.files.makeFolder(folder);
  prune(context, folder, new Date());
}

/** Replaces a cache, if it can: without one, the answer is only slower or more cautious. */
export function keepForCheckout(context: Context, name: string, text: string): void {
  const path = checkoutPath(context, name);
  if (context.trial) return;
  attempt(() => {
    if (!context.files.stat(path)) readyCheckoutFolder(context);
    context.files.write(path, text);
  });
}
