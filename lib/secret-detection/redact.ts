import type { Env } from "../env.ts";
import type { Programs } from "../programs/registry.ts";
import { commandSecrets } from "./commands.ts";
import { isSecretName } from "./names.ts";
import { suspectsIn } from "./signs.ts";
import { merged, replaceSpans, type Span } from "./spans.ts";
import { type Secret, valuesIn } from "./values.ts";

export { isSecretName };

const MASK = "[redacted]";
const MORE = Symbol("more secrets");
const PROGRAMS = Symbol("programs");

type KnowingEnv = Env & { [MORE]?: () => readonly Secret[]; [PROGRAMS]?: Programs };

/**
 * The same variables, with which redaction also hides these secrets, and those that a policy's programs take. The
 * secrets are asked for only when it runs.
 */
export function knowing(env: Env, secrets: () => readonly Secret[], programs?: Programs): Env {
  const knowingEnv: KnowingEnv = { ...env, [MORE]: secrets, [PROGRAMS]: programs };
  return knowingEnv;
}

function secretsOf(text: string, env: KnowingEnv): Secret[] {
  const variables = Object.entries(env).flatMap(([name, value]) =>
    value && value.length >= 8 && text.includes(value) && isSecretName(name) ? { name, value } : []
  );
  return variables.concat(env[MORE]?.() ?? []);
}

function hide(text: string, spans: Span[]): string {
  let previous = -1;
  return replaceSpans(text, merged(spans), ({ start, end }) => {
    // The pieces of one secret, with only quotes between them, share a mask.
    const continues = previous >= 0 && /^[$'"\\]*$/.test(text.slice(previous, start));
    previous = end;
    return continues ? "" : MASK;
  });
}

/** Any text with its secrets hidden: those in a command that it quotes, what looks like one, and those of `env`. */
export function redact(text: string, env: KnowingEnv = {}): string {
  const spans = commandSecrets(text, env[PROGRAMS]).spans.concat(
    suspectsIn(text),
    valuesIn(text, secretsOf(text, env)),
  );
  return hide(text, spans);
}
