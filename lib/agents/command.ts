// The shell commands that a client's settings hold. lib/install/gate.sh and lib/resident/relay.sh say what they run.
import { type EventName, isBeforeCall } from "../event/event.ts";
import { RELAY, SHIM } from "../place/layout.ts";
import { userFolders } from "../place/user.ts";
import { shellQuote } from "../text/format.ts";

/** Belay knows its own entries by this, and touches no other. */
export const MARK = "belay=";

/** The gate's path, as shell text. */
export const GATE = userFolders("$HOME").gate;

/** Seconds for a client's own timeout before a call. Belay's deadlines end sooner, and deny. */
export const CALL_TIMEOUT = 60;

/** An installation that lies in one folder and runs a fixed set of hooks: an administrator's, or a plugin. */
export interface FixedInstallation {
  /** The folder of the executables, as shell text within double quotes. */
  folder: string;
  source: "managed" | "plugin";
  /** Profiles to turn on, where there is no policy file to list them. */
  profiles?: readonly string[];
  mayReside: boolean;
}

/** The arguments of the scripts. Without hooks the policy chooses them. */
export function argumentsFor(event: EventName, agent: string, hooks: readonly string[] = [], alone = false): string {
  const moment = isBeforeCall(event) ? "call" : event === "SessionStart" ? "start" : "other";
  return ["set --", moment, agent, hooks.join(","), alone && "alone"].filter(Boolean).join(" ");
}

/** The command of a fixed installation. `start` is shell text for the folder in which the session began. */
export function fixedCommand(installation: FixedInstallation, event: EventName, args: string, start: string): string {
  const { folder, source, profiles, mayReside } = installation;
  return [
    `${MARK}"${folder}/${RELAY}" belay_source=${source} belay_root=${mayReside ? start : ""}`,
    ...profiles ? [`export BELAY_PROFILES="${profiles.join(",")},$BELAY_PROFILES"`] : [],
    args,
    // Where the shell's own failure would exit with 2, it would hold a prompt or a stop for ever.
    `[ -r "$belay" ] || { ls "$belay"; exit ${isBeforeCall(event) ? 2 : 1}; }`,
    '. "$belay"',
  ].join("; ");
}

/** What `wiredCommand` is to wire. */
export interface WiredEvent {
  agent: string;
  event: EventName;
  /** A user's entry runs only where Belay is on. A project's always runs, and also works for one who has no gate. */
  scope: "project" | "user" | FixedInstallation;
  /** For a fixed installation: the hooks that it may run. */
  hooks?: readonly string[];
}

/** The command for an agent that gives no project folder, and may run it in the user's own shell. */
export function wiredCommand({ agent, event, scope, hooks }: WiredEvent): string {
  const args = argumentsFor(event, agent, hooks);
  const findShim = `{ d=$PWD; until belay=$d/${SHIM}; [ -f "$belay" ] || [ -z "$d" ]; do d=\${d%/*}; done; }`;
  const found = `[ -r "$belay" ] || { ls "$belay" >&2; exit ${isBeforeCall(event) && scope === "project" ? 2 : 1}; }`;
  const script = typeof scope === "object" ? fixedCommand(scope, event, args, "$PWD") : [
    `${MARK}${GATE} belay_wired=${scope === "project" ? 1 : ""}`,
    ...scope === "project" ? [`[ -r "$belay" ] || ${findShim}`] : [],
    found,
    args,
    '. "$belay"',
  ].join("; ");
  return `/bin/sh -c ${shellQuote(script)}`;
}

/** Whether Belay wrote a command. */
export function isWiredCommand(command: unknown): boolean {
  return typeof command === "string" && (command.startsWith(MARK) || command.startsWith(`/bin/sh -c '${MARK}`));
}
