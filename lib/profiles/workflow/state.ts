import type { Surroundings } from "../../place/place.ts";
import { choice, list, number, text, texts, type Values, withDefaults } from "../../policy/shape.ts";
import { validate } from "../../policy/validate.ts";
import { DamagedState, lockState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import type { JsonObject } from "../../text/json.ts";
import { cccPath, saveJson } from "./files.ts";
import { MODES } from "./settings.ts";

const count = (fallback: number) => number("", [0, 1e9], fallback);

const FIELDS = {
  linearIssue: text(""),
  phase: choice("", ["intake", "spec", "review", "decompose", "execution", "replan", "verification", "closure"]),
  taskIndex: count(0),
  totalTasks: count(0),
  taskIteration: count(1),
  maxTaskIterations: count(5),
  globalIteration: count(0),
  maxGlobalIterations: count(50),
  replanCount: count(0),
  executionMode: choice("", MODES, "quick"),
  awaitingGate: text(""),
  gatesPassed: list("", text("")),
  specPath: text(""),
  lastUpdatedAt: text(""),
  // Belay's own additions: the titles from `belay tasks start`, the cap that ended the loop, and the mode before the circuit opened.
  taskTitles: texts(""),
  haltedBy: text(""),
  escalatedFrom: text(""),
  // The session that drives the loop, and the one that a person has taken it from.
  sessionId: text(""),
  formerSessionId: text(""),
};

/** The task loop's state, with defaults filled in. */
export type LoopState = Values<typeof FIELDS>;

function parse(path: string, raw: JsonObject): LoopState {
  const given = Object.entries(FIELDS).flatMap(([key, shape]) => {
    const value = raw[key] === "" || raw[key] === false ? undefined : validate<unknown>(shape, raw[key], (_, cause) => {
      throw new DamagedState(path, `is not usable: ${cause.replace(/[.?]$/, "")}`);
    }, [key]);
    return value === undefined ? [] : [[key, value]];
  });
  return withDefaults(FIELDS, Object.fromEntries(given));
}

/** The loop's state; undefined if there is none. */
export function readLoop(where: Surroundings): LoopState | undefined {
  const path = cccPath(where, "state");
  const raw = where.files.stat(path) && readState(where.files, path);
  return raw && parse(path, raw);
}

/** A step's result: what to say, and the keys to change, or `finished` to delete the state. */
export interface Step<R> {
  result: R;
  changes?: Partial<LoopState> | "finished";
}

/** Takes one step under the state's lock, if there is a state. Keys that Belay does not know survive. */
export function stepLoop<R>(where: Surroundings, now: Date, step: (state: LoopState) => Step<R>): R | undefined {
  const path = cccPath(where, "state");
  return where.files.stat(path) && lockState(where, path, () => {
    const raw = readState(where.files, path);
    if (!raw) return undefined;
    const { result, changes } = step(parse(path, raw));
    if (changes === "finished") where.files.remove(path);
    else if (changes) saveJson(where, path, { ...raw, ...changes, lastUpdatedAt: timestamp(now) });
    return result;
  });
}

/** The mode in force. The default mode overrides the state's, but never undoes an escalation to pair. */
export function modeOf(
  state: LoopState,
  defaultMode: LoopState["executionMode"] | undefined,
): LoopState["executionMode"] {
  return state.escalatedFrom && state.executionMode === "pair" ? "pair" : defaultMode ?? state.executionMode;
}

/** Where the loop stands, in one line. */
export function describeLoop(state: LoopState): string {
  const {
    linearIssue,
    phase,
    taskIndex,
    totalTasks,
    taskIteration,
    executionMode,
    awaitingGate,
    haltedBy,
    taskTitles,
  } = state;
  const title = taskTitles.length === totalTasks && taskTitles[taskIndex] ? ` (${taskTitles[taskIndex]})` : "";
  const task = Math.min(taskIndex + 1, totalTasks);
  return [
    `${linearIssue ?? "Task loop"}: phase ${phase ?? "unset"}, task ${task} of ${totalTasks}${title}`,
    `attempt ${taskIteration}, mode ${executionMode}`,
    awaitingGate && `awaiting gate ${awaitingGate}`,
    haltedBy && `halted by ${haltedBy}`,
  ].filter(Boolean).join(", ");
}
