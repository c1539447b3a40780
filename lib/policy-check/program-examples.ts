import { describe } from "../effects/describe.ts";
import type { Policy } from "../policy/policy.ts";
import type { ProgramExample } from "../programs/description.ts";
import { knowing, redact } from "../secret-detection/redact.ts";
import { describeTarget, targetOf } from "../target/target.ts";
import type { Engine } from "../engine.ts";
import { contextOfExample } from "./examples.ts";

/** A line for each thing that an example of a program's description says, and that does not hold. */
export async function failedProgramExample(example: ProgramExample, policy: Policy, engine: Engine): Promise<string[]> {
  const { run: command, operands, does, place, hides } = example;
  const context = await contextOfExample({ run: command }, policy, engine);
  const first = context.effects.find((effect) => effect.kind === "run");
  const effects = context.effects.filter((effect) => effect !== first).map((effect) => describe(effect, context.place));
  const found = {
    operands: first?.line.operands.join(" "),
    place: first && describeTarget(targetOf(first, { ...context, env: {} })),
  };
  const redacted = redact(command, knowing({}, () => [], policy.programs));
  return [
    operands && found.operands !== operands && `has the operands "${found.operands}", not "${operands}"`,
    place && found.place !== place && `names the place "${found.place ?? ""}", not "${place}"`,
    does && !effects.includes(does) && `should have the effect "${does}"`,
    hides && (redacted.includes(hides) || !command.includes(hides)) && `should have "${hides}" redacted`,
  ].flatMap((failure) => failure ? `${command}: ${failure}` : []);
}
