// The live check through the resident process. That path leans on the machine's shell, pipes and signals.
import { denialIn } from "../../agents/claude/answer.ts";
import type { Entry } from "../../agents/claude/wiring.ts";
import type { ProcessResult } from "../../host/process.ts";
import { userFolders } from "../../place/user.ts";
import { removePipes, residentsUnder, stopResidents } from "../../resident/status.ts";
import type { Workspace } from "../../rules/context.ts";
import { canaryRequest, commandsBeforeCall, FORCE_PUSH } from "./canary.ts";
import { turnedOffBy } from "../resident-switch.ts";
import { canUseHome, removeIfEmpty } from "../user-side.ts";

/** What the check found. `unused` means that no wired command would use a resident process here. */
export type ResidentCheck = { result: "works" | "unused" } | { result: "fails"; fault: string };

/** Hands a shell line, as data, to one wired command. */
type Call = (line: string) => Promise<ProcessResult>;

const DEADLINE_MS = 20_000;
const RETRY_MS = 200;

const fails = (fault: string): ResidentCheck => ({ result: "fails", fault });

/** Whether the resident process answered, as relay.sh reports it. Undefined if it did not look for one. */
function residentAnswered({ stderr }: ProcessResult): boolean | undefined {
  const [, word] = /^resident answered: (yes|no)$/m.exec(stderr) ?? [];
  return word ? word === "yes" : undefined;
}

/** The first call starts the process. That must then deny what the first call denied, and answer a harmless one. */
async function checkCommand({ sleep }: Workspace, call: Call): Promise<ResidentCheck> {
  const fresh = await call(FORCE_PUSH);
  if (!fresh.timedOut && residentAnswered(fresh) === undefined) return { result: "unused" };
  for (const line of [FORCE_PUSH, "true"]) {
    let reply = await call(line);
    while (!reply.timedOut && !reply.code && !residentAnswered(reply)) {
      await sleep(RETRY_MS);
      reply = await call(line);
    }
    if (reply.timedOut) return fails("no call came back through it in time");
    if (reply.code) return fails(`a call through it ended with status ${reply.code}`);
    if (line === FORCE_PUSH && denialIn(reply) !== denialIn(fresh)) return fails("it gave a wrong answer");
  }
  return { result: "works" };
}

/**
 * Sends calls through the wired commands to a resident process, for a session that began in `start`. The process is
 * the check's own, so that it disturbs no session, and it is gone afterwards.
 */
export async function checkResident(
  workspace: Workspace,
  entries: readonly Entry[],
  start: string,
  deadlineMs = DEADLINE_MS,
): Promise<ResidentCheck> {
  if (!entries.length || turnedOffBy(workspace) || !canUseHome(workspace)) return { result: "unused" };
  const { files, place } = workspace;
  const [name, { run }] = [`check.${crypto.randomUUID()}`, userFolders(place.home)];
  const deadline = Date.now() + deadlineMs;
  const callThrough = (command: string): Call => (line) => {
    const request = canaryRequest(command, start, "run", line);
    const env = { ...request.env, BELAY_RESIDENT: name, BELAY_RESIDENT_IDLE: "60" };
    return workspace.spawn({ ...request, env, timeoutMs: Math.max(0, deadline - Date.now()) });
  };
  try {
    const checks = await Promise.all(
      commandsBeforeCall(entries).map((command) => checkCommand(workspace, callThrough(command))),
    );
    const first = (wanted: string): ResidentCheck | undefined => checks.find(({ result }) => result === wanted);
    return first("fails") ?? first("works") ?? { result: "unused" };
  } finally {
    await stopResidents(workspace, residentsUnder(files, `${run}/${name}`));
    await removePipes(workspace, `${run}/${name}`);
    removeIfEmpty(files, run, place.home);
  }
}
