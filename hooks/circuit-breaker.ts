import { isBeforeCall } from "../lib/event/event.ts";
import { afterCalls, beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { despiteDamage } from "../lib/hook/once.ts";
import { objection, type Outcome } from "../lib/hook/outcome.ts";
import { countSuccess, openCircuit } from "../lib/profiles/workflow/circuit.ts";
import { countFailure } from "../lib/profiles/workflow/failures.ts";
import { runAlone } from "../lib/runner/main.ts";

function holdWhileOpen(context: Context): Outcome {
  const { call } = context.event;
  const circuit = call?.action.kind === "mcp" && !call.action.mutates ? undefined : openCircuit(context);
  if (!circuit) return [];
  const reason =
    `The circuit is open after ${circuit.consecutiveErrors} identical failures: ${circuit.lastErrorSignature}`;
  return [objection("workflow.circuit-open", call?.tool ?? "", { reason })];
}

async function count(context: Context): Promise<Outcome> {
  const { name, call, error, interrupted, batch } = context.event;
  if (name === "PostToolUse") countSuccess(context);
  const outcome: Outcome = [];
  // Only the batch tells of a call that failed before it could run, such as an edit whose text is not in the file.
  for (const failed of name === "PostToolUseFailure" && !interrupted ? [{ call, error }] : batch) {
    if (!failed.call || failed.error === undefined) continue;
    outcome.push(...await countFailure(context, failed.call, failed.error));
  }
  return outcome;
}

export const circuitBreaker: Hook = {
  name: "circuit-breaker",
  summary:
    "After one call fails three times in a row in the same way, denies writes and commands until a person resets it.",
  profiles: ["workflow"],
  guard: true,
  events: { ...beforeCalls("shell", "write", "mcp"), ...afterCalls(), PostToolBatch: {} },
  permissions: LOCAL,
  async handle(context) {
    if (!isBeforeCall(context.event.name)) return await despiteDamage(count)(context);
    return [
      ...objectionsUnder(context.policy.rulesOf("circuit-breaker"), context),
      ...await despiteDamage(holdWhileOpen)(context),
    ];
  },
};

if (import.meta.main) await runAlone(circuitBreaker);
