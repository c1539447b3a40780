import type { Env } from "../env.ts";
import type { Context } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import { knowing } from "../secret-detection/redact.ts";
import { commandSecrets } from "../secret-detection/commands.ts";
import type { Secret } from "../secret-detection/values.ts";
import { secretOf } from "../secret-detection/named-values.ts";
import { allOf, knownSecrets } from "./known.ts";

const MOST_TYPED = 100;

/** The secrets that a command spells out. It may hand them on in a variable, under any other name. */
function typedSecrets({ event, policy }: Context): Secret[] {
  const action = event.call?.action;
  const values = action?.kind === "shell" ? commandSecrets(action.command, policy.programs).values : [];
  return [...new Set(values)].slice(0, MOST_TYPED).map((value) =>
    secretOf("", value, [..."= :'\""])[0] ?? { name: "", value, after: ["="] }
  );
}

/** A context's variables, with which `redact` also hides the project's secrets and those that the call spells out. */
export function redactingEnv(context: Context): Env {
  let secrets: Secret[] | undefined;
  return knowing(
    context.env,
    () =>
      secrets ??= typedSecrets(context).concat(
        attempt(() => allOf(knownSecrets(context, [context.event.error]))) ?? [],
      ),
    context.policy.programs,
  );
}
