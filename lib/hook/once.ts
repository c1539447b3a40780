import { attempt } from "../host/files.ts";
import { sessionPath } from "../state/folder.ts";
import { DamagedState, readState, updateSession } from "../state/json-file.ts";
import { redact } from "../secret-detection/redact.ts";
import type { Context } from "./hook.ts";
import { type Outcome, tellUser } from "./outcome.ts";

const KIND = "said";

/** Whether this session has already been told the thing with this key. */
export function wasSaid(context: Context, key: string): boolean {
  const path = sessionPath(context, KIND, context.event.session);
  const keys = context.files.stat(path) && attempt(() => readState(context.files, path)?.keys);
  if (!Array.isArray(keys)) return false;
  // Redacting is slow, so it is tried only if a stored key was redacted.
  return keys.includes(key) ||
    (keys.some((one) => String(one).includes("[redacted")) && keys.includes(redact(key, context.env)));
}

/** Gives the messages only the first time that a session sees this key. If the key cannot be stored, they repeat. */
export function once<T extends Outcome[number]>(context: Context, key: string, ...messages: T[]): T[] {
  if (!context.trial && wasSaid(context, key)) return [];
  const entry = redact(key, context.env);
  const isNew = context.trial ||
    attempt(() =>
      updateSession(
        context,
        KIND,
        context.event.session,
        { keys: [] as string[] },
        ({ keys }) => !keys.includes(entry) && keys.push(entry) > 0,
      )
    );
  return isNew === false ? [] : messages;
}

/** One warning a session for a damaged file, however many hooks come across it. */
export function warnOfDamage(context: Context, error: DamagedState): Outcome {
  return once(
    context,
    `damaged ${error.path}`,
    tellUser(`Belay: ${error.message}. It is left as it is, for you to mend.`),
  );
}

/** Wraps a handler, so that a damaged state file gives a warning and blocks nothing. */
export function despiteDamage(
  handle: (context: Context) => Outcome | Promise<Outcome>,
): (context: Context) => Promise<Outcome> {
  return async (context) => {
    try {
      return await handle(context);
    } catch (error) {
      if (error instanceof DamagedState) return warnOfDamage(context, error);
      throw error;
    }
  };
}
