import type { Context } from "../hook/hook.ts";
import { objection, type Outcome, tellModel, tellUser } from "../hook/outcome.ts";
import { locksRule } from "../policy/locks.ts";
import { messageOf } from "../text/format.ts";
import type { Span } from "../text/secret/spans.ts";
import { allOf, describeSecrets, type Known, knownSecrets } from "./known.ts";
import { masked, maskOf, secretsIn } from "./masks.ts";

/** In audit mode nothing would keep a mask out of a file, so none is made. */
function onlyRecords({ policy }: Context): boolean {
  const rule = policy.rules.get("secrets.mask-written");
  return !!policy.audit && !(rule && locksRule(policy.audit.spares, rule));
}

function advice(names: string[], known: Known): string {
  const variable = known.get("the environment")?.find(({ name }) => names.includes(name))?.name.split(".")[0];
  return `Belay hid ${describeSecrets(names, known)} in this output, behind masks such as ${maskOf(names[0])}. ` +
    `The real values are unchanged. Refer to one by its name${variable ? `, as in $${variable}` : ""}. ` +
    "Never write a mask into a file, and leave it out of the text that an edit replaces.";
}

/** Hides the secrets in what a call gave. Those that it is too late to hide are reported. */
export function maskOutput(context: Context): Outcome {
  const { event } = context;
  const texts = [...new Set([...event.output(), event.error])].filter((text) => text.length > 5);
  if (!texts.length) return [];
  const notices: Outcome = [];
  let known: Known = new Map();
  try {
    known = knownSecrets(context, texts);
  } catch (error) {
    notices.push(
      tellUser(`Belay could not read the project's secrets, and hid only well-known shapes: ${messageOf(error)}`),
    );
  }
  const secrets = allOf(known);
  const found = new Map<string, Span[]>(texts.map((text) => [text, secretsIn(text, secrets, context)]));
  const names = [...new Set([...found.values()].flat().map(({ name }) => name))];
  if (!names.length) return notices;
  if (event.name === "PostToolUseFailure" || event.outputIsFinal || onlyRecords(context)) {
    return [...notices, objection("secrets.shown", describeSecrets(names, known), { advisory: true })];
  }
  return [
    ...notices,
    { kind: "rewrite", change: (text) => masked(text, found.get(text) ?? secretsIn(text, secrets, context)) },
    tellModel(advice(names, known)),
  ];
}
