/** Bounds on one call. Each is far above real use; past one, a guard denies. */
export const LIMITS = {
  eventBytes: 32 * 1024 * 1024,
  commandChars: 1024 * 1024,
  /** A patch that a command is given. */
  inputBytes: 16 * 1024 * 1024,
  /** Shells within shells, substitutions and wrappers. */
  nesting: 64,
  /** Words that one brace expansion or glob may give. */
  words: 20_000,
  /** Units of analysis for a whole call: about one a word, command or folder entry. */
  steps: 1_000_000,
  /** For the analysis, and again for each guard's rules. It backs up the steps, so that no call ends in a timeout. */
  seconds: 3,
  /** Restarts and redeployments in one call. */
  serviceActions: 1000,
  policyBytes: 1024 * 1024,
} as const;

/** Input past one of the limits. */
export class LimitError extends Error {}

/** Counts work, so that no input can make analysis run long. */
export class Budget {
  #left: number = LIMITS.steps;
  readonly #deadline: number;

  constructor(private readonly now: () => number = Date.now) {
    this.#deadline = now() + LIMITS.seconds * 1000;
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new LimitError(`the command takes more than ${LIMITS.steps} steps to analyse`);
    if (this.now() > this.#deadline) throw new LimitError(`the call takes more than ${LIMITS.seconds} s to analyse`);
  }
}
