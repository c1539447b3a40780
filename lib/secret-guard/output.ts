import type { Context } from "../hook/hook.ts";
import { once } from "../hook/once.ts";
import { objection, type Outcome, tellModel, tellUser } from "../hook/outcome.ts";
import { locksRule } from "../policy/locks.ts";
import { messageOf } from "../text/format.ts";
import type { Span } from "../secret-detection/spans.ts";
import type { Secret } from "../secret-detection/values.ts";
import { allOf, describeSecrets, type Known, knownSecrets, knownVariables } from "./known.ts";
import { masked, maskOf, secretsIn } from "./masks.ts";

const FIRST_MASK = "Your files are unchanged. Further masks in this session are not announced.";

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

function shown(names: string[], known: Known): Outcome {
  return names.length ? [objection("secrets.shown", describeSecrets(names, known), { advisory: true })] : [];
}

function hide(texts: string[], known: Known, context: Context): Outcome {
  const { name, outputIsFinal = name === "PostToolUseFailure" } = context.event;
  const secrets = allOf(known);
  const found = new Map<string, Span[]>(texts.map((text) => [text, secretsIn(text, secrets, context)]));
  const names = [...new Set([...found.values()].flat().map((span) => span.name))];
  if (!names.length || outputIsFinal || onlyRecords(context)) return shown(names, known);
  return [
    { kind: "rewrite", change: (text) => masked(text, found.get(text) ?? secretsIn(text, secrets, context)) },
    tellModel(advice(names, known)),
    ...once(
      context,
      "first mask",
      tellUser(`Belay hid ${describeSecrets(names, known)} from the model. ${FIRST_MASK}`),
    ),
  ];
}

/** Hides the secrets in what a call gave. Those that it cannot hide are reported by name. */
export function maskOutput(context: Context): Outcome {
  const texts = [...new Set([...context.event.output(), context.event.error])].filter((text) => text.length > 5);
  if (!texts.length) return [];
  const faults: Outcome = [];
  const tolerating = <T>(what: string, action: () => T): T | undefined => {
    try {
      return action();
    } catch (error) {
      faults.push(tellUser(`Belay could not ${what}: ${messageOf(error)}`));
    }
  };
  const known = tolerating(
    "read the project's secret files, so their values were not masked",
    () => knownSecrets(context, texts),
  ) ??
    knownVariables(context);
  const isPlainlyThere = ({ value }: Secret): boolean => texts.some((text) => text.includes(value));
  const outcome = tolerating("mask this output", () => hide(texts, known, context)) ??
    shown(allOf(known).filter(isPlainlyThere).map(({ name }) => name), known);
  return [...faults, ...outcome];
}
