import { Deadline, DeadlineError, LimitError, LIMITS } from "./limits.ts";

/** The steps that the work in hand may still take. */
interface Allowance {
  /** For its own text. */
  own: number;
  /** For its own text and the scripts that it runs, together. */
  all: number;
}

/** Steps that are set aside for each of the things that come after a piece of work. */
const RESERVE_EACH = 500;

/** A limit that was met in the agent's own words. No script around them may take it for its own. */
class TypedLimitError extends LimitError {}

/** Whether the work in hand has met a limit, and the rest of the call may still be read. */
function mayGoOn(error: unknown): error is LimitError {
  return error instanceof LimitError && !(error instanceof TypedLimitError || error instanceof DeadlineError);
}

/** How many of the steps a piece of work must leave, when `later` more follow it: an eighth at least. */
function reserveOf(steps: number, later: number): number {
  const equalShares = steps * later / (later + 1);
  return Math.max(steps / 8, Math.min(later * RESERVE_EACH, equalShares));
}

/**
 * Counts the work of reading a call in steps, so that the same call always gets the same verdict. The agent's own words
 * are read whole or the call is denied. Scripts from before the session have an allowance of their own, and may be
 * left unfinished.
 */
export class Budget {
  /** All the steps taken so far. */
  spent = 0;
  #typed: number = LIMITS.steps;
  #scripts: Allowance = { own: LIMITS.scriptSteps, all: LIMITS.allScriptSteps };
  #inScript = false;

  constructor(private readonly deadline: Deadline = new Deadline()) {}

  spend(steps: number): void {
    this.deadline.check();
    // Work that is refused is not done, so it costs nothing.
    if (steps > (this.#inScript ? Math.min(this.#scripts.own, this.#scripts.all) : this.#typed)) {
      throw new LimitError(`the command takes more than ${LIMITS.steps} steps to analyse`);
    }
    this.spent += steps;
    if (!this.#inScript) this.#typed -= steps;
    else {
      this.#scripts.own -= steps;
      this.#scripts.all -= steps;
    }
  }

  /** Reads a script that the session wrote, as if it had been typed. */
  typed(work: () => void): void {
    const inScript = this.#inScript;
    this.#inScript = false;
    try {
      work();
    } catch (error) {
      throw mayGoOn(error) ? new TypedLimitError(error.message) : error;
    } finally {
      this.#inScript = inScript;
    }
  }

  /** Reads a script from before the session, of so many characters. False if it was left unfinished. */
  script(length: number, work: () => void): boolean {
    const [inScript, own] = [this.#inScript, this.#scripts.own];
    this.#inScript = true;
    this.#scripts.own = LIMITS.scriptSteps + LIMITS.stepsPerScriptChar * length;
    try {
      return this.share(0, work);
    } finally {
      this.#inScript = inScript;
      this.#scripts.own = own;
    }
  }

  /** Reads one part of a script, and keeps steps back for the `later` parts. False if it was left unfinished. */
  share(later: number, work: () => void): boolean {
    const left = this.#scripts;
    const kept = { own: reserveOf(left.own, later), all: reserveOf(left.all, later) };
    left.own -= kept.own;
    left.all -= kept.all;
    try {
      work();
      return true;
    } catch (error) {
      if (this.#inScript && mayGoOn(error)) return false;
      throw error;
    } finally {
      left.own += kept.own;
      left.all += kept.all;
    }
  }
}
