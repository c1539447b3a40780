import { resolve } from "@std/path";
import type { CallContext } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { isKnown, unknownValue, variablesIn } from "../effects/unknown.ts";
import { attempt } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";
import { words } from "../text/format.ts";
import { dotenvValue } from "./dotenv.ts";

const AS_ANOTHER_USER = words("sudo doas su runuser run0 pkexec");
const FETCH_VARIABLES = words("doppler op infisical chamber railway aws-vault direnv mise dotenvx env-cmd");
const LARGEST_CONFIG = 2 << 20;

/** The programs around a run on its own machine, innermost first. */
export function wrappersOf(run: Run): Run[] {
  const { startedBy } = run;
  return startedBy && startedBy.remote === run.remote ? [startedBy, ...wrappersOf(startedBy)] : [];
}

/** The variables and files that one run would find. */
export class Lookup {
  /** A wrapper gives it variables that Belay cannot see. */
  readonly hasHiddenVariables: boolean;
  /** Its variables and home folder are not those of Belay's own process. */
  readonly isForeign: boolean;
  readonly #wrappers: Run[];

  constructor(readonly run: Run, readonly context: CallContext) {
    this.#wrappers = wrappersOf(run);
    const isUnder = (names: string[]): boolean => this.#wrappers.some(({ family }) => names.includes(family));
    this.hasHiddenVariables = isUnder(FETCH_VARIABLES) ||
      this.#wrappers.some(({ family, line }) => family === "env" && line.has("-i", "-u"));
    this.isForeign = !!run.remote || isUnder(AS_ANOTHER_USER);
  }

  variable(name: string): string | undefined {
    return this.run.env[name] ?? this.#inherited(name) ?? this.#fromDotenvCommand(name);
  }

  /** Effects hold a mark in place of a variable that may be secret, such as a database's URL. This gives its value. */
  revealed(text: string): string {
    const [name] = variablesIn(text);
    return name && text === unknownValue(name) ? this.#inherited(name) ?? text : text;
  }

  /** A path in the home folder. */
  inHome(path: string): string {
    return `${this.isForeign ? unknownValue() : this.run.env.HOME ?? this.context.place.home}/${path}`;
  }

  absolute(...paths: string[]): string {
    return resolve(this.run.cwd, ...paths);
  }

  /** A file's text; undefined if there is none. It is an unknown mark if the file cannot be read, or the call changes it. */
  read(path: string): string | undefined {
    const { files } = this.context;
    const whole = this.absolute(path);
    if (this.run.remote || !isKnown(whole) || this.#isChangedFirst(whole)) return unknownValue();
    if (files.stat(whole)?.kind !== "file") return undefined;
    return attempt(() => files.read(whole, LARGEST_CONFIG)) ?? unknownValue();
  }

  #isChangedFirst(path: string): boolean {
    for (const effect of this.context.effects) {
      if (effect === this.run) break;
      const changes = (effect.kind === "write" || effect.kind === "delete") && !effect.remote && !effect.folder;
      if (changes && (effect.spelled === path || (effect.recursive && isWithin(path, effect.spelled)))) return true;
    }
    return false;
  }

  #inherited(name: string): string | undefined {
    const isReplaced = [this.run, ...this.#wrappers].some(({ shellVariables }) => shellVariables.has(name));
    return this.isForeign || isReplaced ? undefined : this.context.env[name];
  }

  #fromDotenvCommand(name: string): string | undefined {
    const loader = this.#wrappers.find(({ family }) => family === "dotenv");
    if (!loader) return undefined;
    if (loader.line.has("-v", "-c", "-o")) return unknownValue(name);
    const paths = loader.line.values("-e", "-f");
    return dotenvValue(name, (paths.length ? paths : [".env"]).map((path) => this.read(resolve(loader.cwd, path))));
  }
}
