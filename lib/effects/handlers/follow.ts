import { runExecutable } from "../scripts/files.ts";
import { marksIn, unknownOutput } from "../unknown.ts";
import { guessCommands } from "./guessed-commands.ts";
import { followHelperVariables } from "./helper-variables.ts";
import { HANDLERS, STARTERS } from "./mod.ts";
import { followOperands, readOperands, WRAPPING_ROLES } from "./operands.ts";
import { inEveryReading } from "./readings.ts";
import type { Handler } from "./types.ts";

/** What the command's description says that it does. */
const followDescription: Handler = (call) => {
  const { handler, operands } = call.line.command.behaviour;
  return handler ? HANDLERS[handler](call) : operands && followOperands(call, operands);
};

/** The handler for a run of the program at `path`: it follows what that file holds, and what is known of the program. */
export function handlerFor(path: string): Handler {
  return (call) => {
    const { handler = "", operands } = call.line.command.behaviour;
    followHelperVariables(call);
    const printed = runExecutable(call, path);
    if (!operands || call.line.program.description.distrusted) readOperands(call);
    guessCommands(call);
    const wraps = Object.hasOwn(STARTERS, handler) || operands?.some((role) => WRAPPING_ROLES.includes(role));
    const output = wraps ? inEveryReading(call, followDescription) : followDescription(call);
    return (output ?? unknownOutput(call.run.program)) + marksIn(printed);
  };
}
