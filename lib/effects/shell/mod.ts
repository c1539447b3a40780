import type { Analysis } from "../analysis.ts";
import { dropUnconcerning } from "../scripts/enter.ts";
import { marksIn } from "../unknown.ts";
import { walkSource } from "./walk.ts";
import { type Frame, newWorld } from "./world.ts";

/** Adds the effects of a shell command to the analysis. */
export function analyseCommand(command: string, analysis: Analysis): void {
  const terminal: string[] = [];
  const frame: Frame = {
    analysis,
    stdin: undefined,
    stdout: terminal,
    terminal,
    via: [],
    remote: undefined,
    repeats: false,
    endless: false,
    forked: false,
    calling: [],
    depth: 0,
  };
  walkSource(command, newWorld(analysis.place.cwd), frame);
  const printed = marksIn(terminal.join(""));
  if (printed) analysis.effects.push({ kind: "print", text: printed });
  dropUnconcerning(analysis);
}
