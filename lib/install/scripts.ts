import relay from "../resident/relay.sh" with { type: "text" };
import gate from "./gate.sh" with { type: "text" };
import missing from "./missing.sh" with { type: "text" };
import shim from "./shim.sh" with { type: "text" };

const OPTIONAL = "b_optional=yes";

/** The front, which lies beside the executables. */
export const RELAY_SCRIPT: string = relay;

/** What the wired command runs for a user who has Belay. */
export const GATE_SCRIPT: string = gate + missing;

/** What it runs for anyone else. If Belay is `optional`, one who has no copy may work without. */
export function shimScript(optional: boolean): string {
  return `${shim}\n${optional ? OPTIONAL : "b_optional="}\n${missing}`;
}

/** Whether a project's shim lets people work without Belay. */
export function isOptional(shimText: string | undefined): boolean {
  return !!shimText?.includes(OPTIONAL);
}
