import built from "../../policies/built/programs.json" with { type: "json" };
import { matchesWildcard } from "../paths/wildcard.ts";
import { words } from "../text/format.ts";
import { type Command, commandTree } from "./command.ts";
import { extended, namesIn, type ProgramDescription, type ProgramDescriptions } from "./description.ts";

/** A program, ready for reading its arguments. */
export interface Program {
  /** The name under which it is described: `docker` for `podman`. That of an unknown program is its own. */
  name: string;
  /** The program whose ways it shares: `python` for `python3.12`, `docker` for `docker-compose`. */
  family: string;
  /** The arguments that its name stands for: `compose` for `docker-compose`. */
  implied: readonly string[];
  /** Its family's. That of an unknown program is empty. */
  description: ProgramDescription;
  command: Command;
  isDescribed: boolean;
}

/** The key under which stands what holds for every program. */
export const ANY_PROGRAM = "any program";

const NO_COMMANDS = commandTree({});

/** The programs that Belay knows. */
export class Programs {
  readonly #descriptions = new Map<string, ProgramDescription>();
  /** For each name that a program goes by, the one under which it is described. */
  readonly #names = new Map<string, string>();
  readonly #wildcards: string[];
  readonly #programs = new Map<string, Program>();

  /** A later layer adds to what an earlier one says of the same program. */
  constructor(private readonly layers: readonly ProgramDescriptions[]) {
    for (const [key, description] of layers.flatMap(Object.entries<ProgramDescription>)) {
      for (const name of namesIn(key.toLowerCase()).map((one) => this.#names.get(one) ?? one)) {
        const earlier = this.#descriptions.get(name);
        this.#descriptions.set(name, earlier ? extended(earlier, description) : description);
        for (const other of [name, ...description.names ?? []]) this.#names.set(other.toLowerCase(), name);
      }
    }
    this.#wildcards = [...this.#names.keys()].filter((name) => name.length > 1 && /[*[]/.test(name));
  }

  /** These programs, and more. */
  with(more: ProgramDescriptions): Programs {
    return new Programs([...this.layers, more]);
  }

  /** The names under which programs are described. */
  get names(): string[] {
    return [...this.#descriptions.keys()];
  }

  /** The program that a file's name, in lower case, stands for. */
  find(typed: string): Program {
    const known = this.#names.has(typed) ? typed : this.#wildcards.find((name) => matchesWildcard(name, typed));
    const name = this.#names.get(known ?? "");
    if (!name) {
      return { name: typed, family: typed, implied: [], description: {}, command: NO_COMMANDS, isDescribed: false };
    }
    return this.#programs.get(name) ?? this.#prepare(name);
  }

  #prepare(name: string): Program {
    const description = this.#descriptions.get(name) ?? {};
    const own = { name, family: name, implied: [], description, command: commandTree(description), isDescribed: true };
    // Kept first, so that programs which are said to be the same as each other end here.
    this.#programs.set(name, own);
    const [other, ...args] = words(description.same_as ?? "");
    if (!other) return own;
    const target = this.find(other.toLowerCase());
    const program = { ...target, name, implied: [...target.implied, ...args], isDescribed: true };
    this.#programs.set(name, program);
    return program;
  }
}

/** The contents of policies/programs/, as tools/compile-programs.ts writes them. */
export const BUILT_IN_PROGRAMS: Programs = new Programs([built as ProgramDescriptions]);
