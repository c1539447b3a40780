import type { Files } from "../host/files.ts";
import type { Action, ToolKind } from "./action.ts";

/** The events that a hook can declare. Each client's own are read into these. */
export type EventName =
  | "PreToolUse"
  | "PreSkillShellCommand"
  | "PostToolUse"
  | "PostToolUseFailure"
  | "PostToolBatch"
  | "UserPromptSubmit"
  | "SessionStart"
  | "SessionEnd"
  | "Stop"
  | "SubagentStart"
  | "SubagentStop"
  | "Notification"
  | "TeammateIdle"
  | "TaskCreated"
  | "TaskCompleted"
  // Any other, to which no hook listens.
  | "Other";

/** One use of a tool. */
export interface ToolCall {
  id: string;
  /** The client's own name for it, for people to read. */
  tool: string;
  kind: ToolKind | undefined;
  action: Action;
  /** The names of the call's arguments. */
  inputKeys: string[];
  /** The arguments as the client gave them. Only for telling whether two calls are the same. */
  input?: unknown;
}

/** An event from the client. Text that the event does not carry is empty. */
export interface HookEvent {
  name: EventName;
  /** The name of the client that sent it. */
  client: string;
  session: string;
  cwd: string | undefined;
  /** The folder in which the session began. */
  start: string | undefined;
  /** The subagent in which the event happened, or that it is about. */
  agent: { id: string; type: string } | undefined;
  call: ToolCall | undefined;
  /** The client's own time stamp on the event. Without a call id, it tells two like calls from one delivered twice. */
  sentAt: string;
  /** Before a call that has no id: a name for it that is the same in each delivery. */
  standInId?: string;
  /** Which of the client's wirings sent it, if it reads several that hold the same command. */
  wiring?: string;
  /** The client cannot put a question to the user, so an ask is a denial. */
  cannotAsk?: boolean;
  /** After a failed call: what it said. */
  error: string;
  interrupted: boolean;
  /** After a call: it was only launched, and runs on. */
  inBackground: boolean;
  /** After a dispatch: the subagent that it started. */
  startedAgent: string | undefined;
  /** After a call that worked: each text in its result. */
  output(): string[];
  /** The client takes no rewrite of this result. */
  outputIsFinal?: boolean;
  /** After a batch: every call in it, run or not, with what the model was told of it. */
  batch: {
    id: string;
    call: ToolCall | undefined;
    response: string;
    /** What it said, if it failed before it could run. No other event tells of such a failure. */
    error?: string;
  }[];
  prompt: string;
  /** The prompt is the client's own word that background work ended. */
  isTaskNotification: boolean;
  promptId?: string;
  /** Whether an earlier prompt came from the client itself, as from a timer that the agent set. Only a transcript tells. */
  wasAutomatic?(promptId: string, files: Files): boolean;
  /** The agent's last message, for which some clients' transcripts must be read. */
  lastMessage(files: Files): string;
  /** A stop gate has already sent the agent back in this turn. */
  wasSentBack: boolean;
  runningSubagents: number;
  /** The session starts afresh, not by a resume or a compaction. */
  isFreshStart: boolean;
  notification: { title: string; body: string };
  task: { id: string; subject: string; description: string };
  team: { name: string; teammate: string };
}

/** The session of a call that Belay makes up to test its own wiring. Nothing is recorded of it. */
export const PROBE_SESSION = "belay-probe";

/** What tells a call that is about to run from every other, or "" if nothing does. */
export function callKey({ call, standInId }: HookEvent): string {
  return call?.id || standInId || "";
}

/** Whether the event asks for leave to run a call. */
export function isBeforeCall(name: EventName): boolean {
  return name === "PreToolUse" || name === "PreSkillShellCommand";
}

/** Whether the event follows a call that ran, whether it worked or failed. */
export function isAfterCall(name: EventName): boolean {
  return name === "PostToolUse" || name === "PostToolUseFailure";
}

/** Whether the event comes before or after a call. Only these come often. */
export function isAboutCalls(name: EventName): boolean {
  return isBeforeCall(name) || isAfterCall(name) || name === "PostToolBatch";
}

/** An event that carries nothing but the given fields. */
export function eventOf(fields: Pick<HookEvent, "name" | "client"> & Partial<HookEvent>): HookEvent {
  return {
    session: "unknown",
    cwd: undefined,
    start: undefined,
    agent: undefined,
    call: undefined,
    sentAt: "",
    error: "",
    interrupted: false,
    inBackground: false,
    startedAgent: undefined,
    output: () => [],
    batch: [],
    prompt: "",
    isTaskNotification: false,
    lastMessage: () => "",
    wasSentBack: false,
    runningSubagents: 0,
    isFreshStart: true,
    notification: { title: "", body: "" },
    task: { id: "", subject: "", description: "" },
    team: { name: "", teammate: "" },
    ...fields,
  };
}

/** The event for a call that a person tries by hand. */
export function trialEvent(
  action: Action & { kind: ToolKind },
  fields: Pick<HookEvent, "cwd"> & Partial<HookEvent>,
): HookEvent {
  const call = { id: "", tool: action.kind, kind: action.kind, action, inputKeys: [] };
  return eventOf({ name: "PreToolUse", client: "", session: "by-hand", call, ...fields });
}
