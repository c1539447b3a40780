import type { Env } from "../env.ts";
import type { Files } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import type { Answer, Reply } from "./answer.ts";
import type { EventName, HookEvent } from "./event.ts";
import type { Transcripts } from "./transcripts.ts";

/** All that the engine needs of a coding agent's client. */
export interface Client {
  name: string;
  /** Whether this client sent the payload. */
  sent(payload: unknown, env: Env): boolean;
  /** Throws, with the cause, on what is no event. */
  readEvent(payload: unknown, env: Env, files: Files): HookEvent | Promise<HookEvent>;
  /** Puts an answer in the form that the client obeys. The event is undefined if it could not be read. */
  reply(event: HookEvent | undefined, answer: Answer, payload: unknown): Reply;
  /** The folder in which the session began, if this process runs within one. */
  sessionStart?(env: Env): string | undefined;
  /** The client's folders in which Belay keeps a policy, state or executables. */
  homes?(where: Surroundings): string[];
  /** The variables that the client's settings files set. It may keep some of them from its hooks. */
  configuredEnv?(where: Surroundings): Env;
  /** Loads the reader of its past sessions, for `belay replay`. */
  transcripts?: Transcripts;
  /** The files and folders that wire Belay into the client, or can switch it off. */
  wiringPaths(where: Surroundings): string[];
  /** More such files, wherever they lie, as patterns. */
  wiringPatterns?: readonly string[];
  /** Whether a command starts the client without its hooks, or switches them off. `env` is what the command sets. */
  runsUnhooked?(run: { program: string; args: readonly string[]; env: Env }): boolean;
  /** Whether those files need guarding here. It is asked only of a call that reaches one. Default: they do. */
  isWired?(where: Surroundings): boolean;
  /** Whether a file with this text, such as a skill or a plugin, would give the client hooks. */
  declaresHooks?(path: string, text: () => string, where: Surroundings): boolean;
  /** The hooks that an installation of version 0.1 also runs on an event. */
  firstReleaseHooks?(event: HookEvent, where: Surroundings): string[];
  /** Whether a hook is wired by its name, and so may run beside this process. */
  wires?(hook: string, event: EventName, where: Surroundings): boolean;
}
