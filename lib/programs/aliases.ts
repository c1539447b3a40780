import { CommandLine } from "./command-line.ts";

/** An operand, as a line holds it. */
type Operand = [word: string, position: number, isDoubtful: boolean];

/** The same line with other operands before its own. Positions no longer count the arguments that the name implies. */
function withLeading(line: CommandLine, leading: readonly Operand[], own: readonly Operand[]): CommandLine {
  const { program, options, command, guesses, dashes, firstOwn } = line;
  const implied = program.implied.length;
  const changed = Object.assign(new CommandLine(program), { options, command, firstOwn: leading.length });
  changed.guesses = guesses.map((index) => index - implied).filter((index) => index >= 0);
  changed.dashes = dashes === undefined ? undefined : Math.max(0, dashes + leading.length - firstOwn);
  for (const [word, position, isDoubtful] of [...leading, ...own]) {
    changed.addOperand(word, Math.max(0, position - implied), isDoubtful);
  }
  return changed;
}

/** A line with its subcommand in the usual spelling. `commandWords` are the indexes of the operands that named it. */
export function resolveAliases(line: CommandLine, commandWords: readonly number[]): CommandLine {
  const { program, operands, positions, doubtful, command: { path }, firstOwn } = line;
  const isUsual = path.length === commandWords.length && path.every((word, at) => word === operands[commandWords[at]]);
  if (isUsual && !program.implied.length) return line;
  const all = operands.map((word, index): Operand => [word, positions[index], doubtful.has(index)]);
  const [leading, own] = [all.slice(0, firstOwn), all.slice(firstOwn)];
  const optionValues = leading.filter((_, index) => !commandWords.includes(index));
  const usual = path.map((word): Operand => [word, positions[firstOwn - 1], false]);
  const resolved = withLeading(line, [...optionValues, ...usual], own);
  resolved.asTyped = withLeading(line, leading.filter(([, position]) => position >= program.implied.length), own);
  return resolved;
}
