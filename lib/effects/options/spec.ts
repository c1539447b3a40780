import { GIT_OPTIONS } from "./git.ts";
import { SERVICE_OPTIONS } from "./services.ts";
import { SYSTEM_OPTIONS } from "./system.ts";

/** One option under all its spellings. */
export interface Option {
  names: string[];
  value?: "required" | "optional";
}

const TABLES: Readonly<Record<string, string>>[] = [SYSTEM_OPTIONS, GIT_OPTIONS, SERVICE_OPTIONS];
const specs = new Map<string, OptionSpec>();

/**
 * How a program reads its options, from a row such as `@gnu f|force t|target= backup?`:
 * `=` needs a value and `?` may have one attached. `@gnu` allows abbreviations, `@go` takes `-name` for `--name`,
 * `@1` ends options at the first operand, and `@own` keeps a subcommand from inheriting its parent's options.
 */
export class OptionSpec {
  readonly #options = new Map<string, Option>();
  readonly #abbreviates: boolean;
  readonly #parent: OptionSpec | undefined;
  readonly singleDash: boolean;
  readonly endsAt: number | undefined;

  constructor(row: string, parent?: OptionSpec) {
    const entries = row.split(" ");
    this.#parent = entries.includes("@own") ? undefined : parent;
    this.#abbreviates = entries.includes("@gnu");
    this.singleDash = entries.includes("@go");
    this.endsAt = entries.includes("@1") ? 1 : entries.includes("@2") ? 2 : undefined;
    for (const entry of entries) {
      if (!entry || entry[0] === "@") continue;
      const value = entry.endsWith("=") ? "required" : entry.endsWith("?") ? "optional" : undefined;
      const names = (value ? entry.slice(0, -1) : entry).split("|")
        .map((name) => name.length > 1 || this.singleDash ? `--${name}` : `-${name}`);
      for (const name of names) this.#options.set(name, { names, value });
    }
  }

  find(name: string): Option | undefined {
    const exact = this.#options.get(name) ?? this.#parent?.find(name);
    if (exact || !this.#abbreviates || name.length < 3) return exact;
    for (const [full, option] of this.#options) if (full.startsWith(name)) return option;
    return undefined;
  }

  /** The spec of a subcommand, named with its program: `git push`. */
  subcommand(path: string): OptionSpec | undefined {
    return lookUp(path, this);
  }
}

function lookUp(key: string, parent?: OptionSpec): OptionSpec | undefined {
  // `docker compose up` reads its options as `docker-compose up` does, and `docker container rm` as `docker rm`.
  const plain = key.replace("docker compose", "docker-compose").replace("docker container ", "docker ");
  const row = TABLES.find((table) => Object.hasOwn(table, plain))?.[plain];
  if (row !== undefined && !specs.has(key)) specs.set(key, new OptionSpec(row, parent));
  return specs.get(key);
}

/** A program's spec; an empty one if Belay does not know it. */
export function specFor(program: string): OptionSpec {
  return lookUp(program) ?? new OptionSpec("");
}
