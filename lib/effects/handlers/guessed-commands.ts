// An unknown program may be a wrapper. What its arguments would do as a command is kept apart, on its run.
import { shellQuote, words } from "../../text/format.ts";
import type { Call } from "../call.ts";
import { dropUnconcerning } from "../scripts/enter.ts";
import type { Run } from "../types.ts";
import { isKnown, showUnknown } from "../unknown.ts";

// A subcommand of two words, a name, and the command.
const LEADING_OPERANDS = 4;
const PROGRAM_NAME = /^(\S*\/)?[a-z][\w.+-]*$/i;
const BEFORE_COMMAND = words("-- exec run proxy wrap x shell sh ssh");
const BEFORE_CODE = words("-c --command --cmd --exec --run exec run shell ssh");
/** Subcommands after which the words are names or text. */
const BEFORE_TEXT = words(`add install uninstall remove search find grep show info list get help explain describe
  check docs which why rewrite ask say log note create new comment delete destroy revoke unset`);
/** Programs whose names are more often another program's subcommand. */
const ALSO_SUBCOMMANDS = words(`at batch command dd env exec fetch file halt init install kill link links mail mount
  node open passwd patch reboot script security service shutdown source stack stat task test time touch trash truncate
  drop type unlink view watch wipe pass port info code defaults cp mv rm rmdir
  pod ip sdk snap pkg proto bundle http https ssh sftp tree logger`);
const FILE_NAME = /^[/.]|^[^:]*\.(?!(com|org|net|io|dev|app)$)[a-z]{1,4}$/;

function isCommandAt({ args }: Run, at: number): boolean {
  const [name, ...rest] = args.slice(at);
  if (!PROGRAM_NAME.test(name ?? "")) return false;
  if (BEFORE_COMMAND.includes(args[at - 1])) return true;
  // `shellcheck ./deploy.sh` does not run the script.
  if (name.includes("/") && !/^\/.*bin\//.test(name)) return false;
  if (name === "rm") return /^-(f?r|R)/.test(rest[0] ?? "") || (at === 0 && rest.some((arg) => FILE_NAME.test(arg)));
  return rest.length > 0 && (!ALSO_SUBCOMMANDS.includes(name) || (at === 0 && ["dd", "cp", "mv"].includes(name)));
}

/** The indexes of the arguments at which a command may start. */
function commandStarts(run: Run): number[] {
  const { operands, positions, doubtful, dashes } = run.line;
  const starts: number[] = [];
  let passed = 0;
  for (const [index, word] of operands.slice(0, 2 * LEADING_OPERANDS).entries()) {
    if (isCommandAt(run, positions[index])) starts.push(positions[index]);
    if (doubtful.has(index)) continue;
    if (BEFORE_TEXT.includes(word.split("-")[0]) || ++passed === LEADING_OPERANDS) break;
  }
  const afterDashes = positions[dashes ?? Infinity];
  return starts.includes(afterDashes) || !isCommandAt(run, afterDashes ?? Infinity) ? starts : [...starts, afterDashes];
}

/** Whether nothing that can be relied on says what a program does. */
export function isUnknownProgram({ line: { program }, shadowed, executable }: Run): boolean {
  return (!program.isDescribed || !!program.description.distrusted) && !shadowed && isKnown(executable);
}

/** Notes on an unknown program's run what its arguments would do if they were a command. */
export function guessCommands(call: Call): void {
  const { run, args, analysis } = call;
  // A script that was read has shown what it does with its arguments.
  if (!isUnknownProgram(run) || run.loaded || analysis.isAside) return;
  const guess = (text: string, follow: () => void): void => {
    const effects = analysis.aside(follow);
    dropUnconcerning(analysis, effects);
    (run.guessed ??= []).push({ text: showUnknown(text), effects });
  };
  for (const argv of commandStarts(run).map((at) => args.slice(at))) {
    guess(argv.map(shellQuote).join(" "), () => call.start(argv));
  }
  const code = args.find((arg, at) => arg.includes(" ") && BEFORE_CODE.includes(args[at - 1]));
  if (code) guess(code, () => call.script(code));
}
