import type { Command } from "./command.ts";
import type { Program } from "./registry.ts";

/** A program's arguments, read as that program reads them, with its subcommand in the usual spelling. */
export class CommandLine {
  /** Values by option, under each of its spellings: `-f` and `--force`. */
  options = new Map<string, string[]>();
  /** The subcommand's words are among them. */
  readonly operands: string[] = [];
  /** For each operand, its index among the arguments. */
  readonly positions: number[] = [];
  /** Operands that follow an option Belay does not know, and so may be its value. */
  readonly doubtful = new Set<number>();
  /** The indexes of the arguments that hold such an option, where its taking a value would change the leading operands. */
  guesses: number[] = [];
  /** How many operands came before `--`, if there was one. */
  dashes: number | undefined;
  /** The subcommand, or else the program itself. */
  command: Command;
  /** The index of the first operand after the subcommand's words. */
  firstOwn = 0;
  /** The same line before its aliases were resolved, if it has any. */
  asTyped: CommandLine | undefined;

  constructor(readonly program: Program) {
    this.command = program.command;
  }

  /** The operands after the subcommand's words. */
  get ownOperands(): string[] {
    return this.operands.slice(this.firstOwn);
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.options.has(name));
  }

  values(...names: string[]): string[] {
    return names.flatMap((name) => this.options.get(name) ?? []);
  }

  value(...names: string[]): string | undefined {
    return this.values(...names).at(-1);
  }

  addOperand(word: string, position: number, isDoubtful: boolean): void {
    if (isDoubtful) this.doubtful.add(this.operands.length);
    this.operands.push(word);
    this.positions.push(position);
  }
}
