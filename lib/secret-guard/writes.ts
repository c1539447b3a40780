import { describe } from "../effects/describe.ts";
import { runsIn, writesIn } from "../effects/mod.ts";
import type { FileEffect } from "../effects/types.ts";
import { isKnown, variablesIn } from "../effects/unknown.ts";
import type { Context } from "../hook/hook.ts";
import { type Objection, objection } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import type { Secret } from "../secret-detection/values.ts";
import { isCommittable } from "./git.ts";
import { allOf, describeSecrets, type Known, knownSecrets } from "./known.ts";
import { masksIn, secretsIn } from "./masks.ts";
import { isCounted } from "../secret-detection/plausible.ts";

const LOCKFILE = /(?:[.-]lock(?:\.json|\.ya?ml|\.hcl|file)?|shrinkwrap\.json|\/go\.sum)$/i;
const PROSE = /\.(?:mdx?|rst|adoc)$/i;
/** These put parts of their arguments into what they write. Only the first kind is sure to do so in its output. */
const FILTER = /^(?:sed|perl|awk|jq|yq)$/;
const EDITOR = /^(?:ed|ex|python|node|ruby|php|deno|bun)$/;

/** The text that a write brings: its content where that is known, else all that its tool or program was given. */
function broughtBy(write: FileEffect, { event, effects }: Context): string {
  const { content, edits, by, source } = write;
  if (edits) return edits.map(({ to }) => to).join("\n");
  const action = event.call?.action;
  if (content === undefined && action?.kind === "mcp") return action.texts.map(([, text]) => text).join("\n");
  if (content === undefined && action?.kind === "write") return action.part ?? "";
  if (source) return content ?? "";
  if (by && (FILTER.test(by.family) || EDITOR.test(by.family))) return [content, ...by.args, by.stdin].join("\n");
  if (content === undefined || isKnown(content)) return content ?? "";
  // A redirection or `tee` writes what the program before it gave.
  const feeder = runsIn(effects.slice(0, effects.indexOf(write))).findLast((run) => run !== by);
  return [content, ...feeder && FILTER.test(feeder.family) ? feeder.args : []].join("\n");
}

function count(part: string, text: string): number {
  return text.split(part).length - 1;
}

/** A mask that the file did not have. Prose may speak of masks, unless it holds a secret that one could replace. */
function newMask(
  write: FileEffect,
  text: string,
  before: () => string,
  holdsSecret: () => boolean,
): string | undefined {
  const replaced = write.edits?.map(({ from }) => from).join("\n");
  const had = (mask: string): number => Math.min(count(mask, before()), count(mask, replaced ?? before()));
  const mask = [...new Set(masksIn(text))].slice(0, 100).find((one) => count(one, text) > had(one));
  return mask && (!PROSE.test(write.path) || holdsSecret()) ? mask : undefined;
}

/** The names of the credentials that a write adds to its file. */
function newCredentials(text: string, before: () => string, secrets: readonly Secret[], context: Context): string[] {
  const isOurs = (name: string): boolean => secrets.some((secret) => secret.name === name);
  const byValue = new Map(
    secretsIn(text, secrets, context).map(({ start, end, name }) => [text.slice(start, end), name]),
  );
  const literal = [...byValue].filter(([value, name]) => isOurs(name) || !isCounted(value))
    .filter(([value], index) => index >= 1000 || !before().includes(value)).map(([, name]) => name);
  return literal.concat(variablesIn(text).filter(isOurs));
}

/** Objects to a write that puts a mask into a file, or a credential where git would take it in. */
export function checkWrites(context: Context): Objection[] {
  const objections: Objection[] = [];
  let known: Known | undefined, secrets: Secret[] | undefined;
  for (const effect of writesIn(context.effects)) {
    const text = broughtBy(effect, context);
    if (text.length < 8) continue;
    known ??= knownSecrets(context);
    const all = secrets ??= allOf(known);
    let old: string | undefined;
    const before = (): string => old ??= attempt(() => context.files.read(effect.path)) ?? "";
    const subject = (what: string): string => `${describe(effect, context.place)}, with ${what}`;
    const mask = newMask(effect, text, before, () => secretsIn(before(), all, context).length > 0);
    if (mask) objections.push(objection("secrets.mask-written", subject(mask), { effect }));
    const names = LOCKFILE.test(effect.path) ? [] : newCredentials(text, before, all, context);
    if (names.length && isCommittable(effect.path, context)) {
      objections.push(objection("secrets.credential-written", subject(describeSecrets(names, known)), { effect }));
    }
  }
  return objections;
}
