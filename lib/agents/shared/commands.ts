import { CALL_TIMEOUT } from "../command.ts";

/**
 * The seconds that a client gives Belay. Before a call this outlasts Belay's own deadline, as most clients run a call
 * whose hook times out. The other outlasts every hook's, so that no change of profile changes the wiring.
 */
export const TIMEOUTS = { before: CALL_TIMEOUT, other: 2400 } as const;

/** For a client with no setting to this end: however the command fails, the call is refused, with a reason. */
export function failingClosed(command: string): string {
  return `${command} || { echo "Belay could not check this call." >&2; exit 2; }`;
}
