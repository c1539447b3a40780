import type { Env } from "../env.ts";
import { commandSecrets } from "./secret/commands.ts";
import { isSecretName } from "./secret/names.ts";
import { suspectsIn } from "./secret/signs.ts";
import { merged, replaceSpans, type Span } from "./secret/spans.ts";
import { type Secret, valuesIn } from "./secret/values.ts";

export { isSecretName };

const MASK = "[redacted]";
const MORE = Symbol("more secrets");

type KnowingEnv = Env & { [MORE]?: () => readonly Secret[] };

/** The same variables, with which redaction hides these secrets too. They are asked for only when it does. */
export function knowing(env: Env, secrets: () => readonly Secret[]): Env {
  const knowingEnv: KnowingEnv = { ...env, [MORE]: secrets };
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
export function redact(text: string, env: Env = {}): string {
  const spans = commandSecrets(text).spans.concat(suspectsIn(text), valuesIn(text, secretsOf(text, env)));
  return hide(text, spans);
}
