/** Bounds on one call. Each is far above real use; past one, a guard denies. */
export const LIMITS = {
  eventBytes: 32 * 1024 * 1024,
  commandChars: 1024 * 1024,
  /** A patch that a command is given. */
  inputBytes: 16 * 1024 * 1024,
  /** A larger SQL file is a dump, and is passed over. */
  sqlBytes: 4 * 1024 * 1024,
  /** Shells within shells, substitutions and wrappers. */
  nesting: 64,
  /** Words that one brace expansion or glob may give. */
  words: 20_000,
  /** Units of analysis for the agent's own words: about one a word, command or folder entry. */
  steps: 1_000_000,
  /** For reading and judging one event. Steps bound the work long before this does. */
  seconds: 25,
  /** Of a script that the session did not write, only so much is read. */
  scriptBytes: 1024 * 1024,
  /** A larger file of Python or JavaScript is a bundle, and is passed over. */
  codeChars: 256 * 1024,
  /** Steps for one such script's own text: so many, and more for each character. */
  scriptSteps: 200_000,
  stepsPerScriptChar: 6,
  /** Steps for all such scripts of one call. */
  allScriptSteps: 3_000_000,
  /** Scripts that run scripts. */
  scriptDepth: 12,
  /** Restarts and redeployments in one call. */
  serviceActions: 1000,
  policyBytes: 1024 * 1024,
} as const;

/** Input past one of the limits. */
export class LimitError extends Error {}

/** The deadline has passed. */
export class DeadlineError extends LimitError {}

/** When judging one event must end. It is a last resort, so that no call ends in the client's timeout. */
export class Deadline {
  readonly #end: number;

  constructor(private readonly now: () => number = Date.now) {
    this.#end = now() + LIMITS.seconds * 1000;
  }

  get secondsLeft(): number {
    return (this.#end - this.now()) / 1000;
  }

  get hasPassed(): boolean {
    return this.now() > this.#end;
  }

  /** Throws once it has passed. */
  check(): void {
    if (this.hasPassed) {
      throw new DeadlineError(`it took more than ${LIMITS.seconds} s, as the machine may be too busy`);
    }
  }
}
