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
  /** Units of analysis for a whole call: about one a word, command or folder entry. */
  steps: 1_000_000,
  /** For the analysis, and again for each guard's rules. It backs up the steps, so that no call ends in a timeout. */
  seconds: 3,
  /** A script that the session did not write is passed over if it is larger, and read only as far as these steps go. */
  scriptBytes: 256 * 1024,
  scriptSteps: 100_000,
  /** Scripts that run scripts. */
  scriptDepth: 12,
  /** Restarts and redeployments in one call. */
  serviceActions: 1000,
  policyBytes: 1024 * 1024,
} as const;

/** Input past one of the limits. */
export class LimitError extends Error {}

/** Counts work, so that no input can make analysis run long. */
export class Budget {
  #left: number = LIMITS.steps;
  #floor = 0;
  readonly #deadline: number;

  constructor(private readonly now: () => number = Date.now) {
    this.#deadline = now() + LIMITS.seconds * 1000;
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < this.#floor) throw new LimitError(`the command takes more than ${LIMITS.steps} steps to analyse`);
    if (this.now() > this.#deadline - (this.#floor ? LIMITS.seconds * 500 : 0)) {
      throw new LimitError(`the call takes more than ${LIMITS.seconds} s to analyse`);
    }
  }

  /**
   * Does work that may be left unfinished: it ends, without an error, at any limit or after so many steps. Half of the
   * steps and of the time are kept for the rest of the call.
   */
  upTo(steps: number, work: () => void): void {
    const floor = this.#floor;
    this.#floor = Math.max(floor, this.#left - steps, LIMITS.steps / 2);
    try {
      work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    } finally {
      this.#floor = floor;
    }
    this.spend(0);
  }
}
