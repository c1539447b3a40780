import { alternatives } from "../../paths/pattern.ts";
import { faultInOptions } from "../../programs/options.ts";
import { messageOf } from "../../text/format.ts";
import { linearRegExp } from "../../text/linear-regexp.ts";
import { respellCommand, respellOption, respellStoppedCommand } from "./commands.ts";
import { respellBranch, respellPath } from "./paths.ts";
import { respellTool, respellUrl } from "./remote.ts";
import { itemsOf, type Warn, withTightBraces } from "./text.ts";

/** How one kind of pattern is read. */
export interface Syntax {
  /** Says what is wrong with a text, if anything. */
  verify(text: string): string | undefined;
  /** For a list's item: what it means as a person typed it, which may be several items. */
  respell?(typed: string, warn: Warn): string[];
}

function verifyPattern(pattern: string): string | undefined {
  try {
    return pattern.length > 1000 ? "a pattern may be 1000 characters long at most." : void alternatives(pattern);
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

function verifyExpression(pattern: string): string | undefined {
  try {
    return void linearRegExp(pattern);
  } catch (error) {
    return `${messageOf(error)}. Back-references, look-ahead and counted repeats above 16 are not supported.`;
  }
}

function wildcards(respell: Syntax["respell"]): Syntax {
  return { verify: verifyPattern, respell };
}

/** By the name that a shape gives. */
export const SYNTAXES = {
  "expression": { verify: verifyExpression },
  "options": { verify: faultInOptions },
  "name": wildcards((typed) => itemsOf(withTightBraces(typed), /, +|\n/y)),
  "path": wildcards(respellPath),
  "branch": wildcards(respellBranch),
  "command": wildcards(respellCommand),
  "stopped-command": wildcards(respellStoppedCommand),
  "option": wildcards(respellOption),
  "tool": wildcards(respellTool),
  "url": wildcards(respellUrl),
};
