import { words } from "../text/format.ts";
import { type CommandDescription, extendedCommand, namesIn, type ProgramDescription } from "./description.ts";
import { type Option, readOptions } from "./options.ts";

/** A program, or one of its subcommands. */
export class Command {
  /** By the word that leads to each. An alias leads to the command that it stands for. */
  readonly subcommands = new Map<string, Command>();
  #options: Map<string, Option> | undefined;

  /** `path` holds the words after the program's name, in their usual spelling. */
  constructor(public description: CommandDescription, readonly path: string[] = [], readonly parent?: Command) {}

  /** The value of a key here, or else in the nearest command above that has it. */
  inherited<K extends keyof CommandDescription>(key: K): CommandDescription[K] {
    return this.description[key] ?? this.parent?.inherited(key);
  }

  /** The description that says what this command does with its operands. A handler and the roles are inherited as one. */
  get behaviour(): CommandDescription {
    const { handler, operands } = this.description;
    return handler || operands || !this.parent ? this.description : this.parent.behaviour;
  }

  /** The options that are listed for this very command, by each spelling. */
  get options(): ReadonlyMap<string, Option> {
    return this.#options ??= readOptions(this.description.options ?? "", !!this.inherited("single_dash"));
  }

  /** The option that a name stands for: its own, a parent's, or one that the name abbreviates. */
  option(name: string): Option | undefined {
    const parent = this.parent?.description.own_options ? undefined : this.parent;
    const exact = this.options.get(name) ?? parent?.option(name);
    if (exact || name.length < 3 || !this.inherited("abbreviations")) return exact;
    for (const [full, option] of this.options) if (full.startsWith(name)) return option;
    return undefined;
  }
}

/** The command at a path beneath another. Those on the way are made if need be. */
function descend(from: Command, path: readonly string[]): Command {
  return path.reduce((parent, word) => {
    const command = parent.subcommands.get(word) ?? new Command({}, [...parent.path, word], parent);
    parent.subcommands.set(word, command);
    return command;
  }, from);
}

/** The tree of a program's commands. */
export function commandTree(description: ProgramDescription): Command {
  const root = new Command(description);
  for (const [key, { aliases = [], ...own }] of Object.entries(description.commands ?? {})) {
    for (const path of namesIn(key)) {
      const command = descend(root, words(path));
      command.description = extendedCommand(command.description, own);
      for (const alias of aliases.map(words)) {
        descend(root, alias.slice(0, -1)).subcommands.set(alias.at(-1) ?? "", command);
      }
    }
  }
  return root;
}
