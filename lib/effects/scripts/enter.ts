import { LIMITS } from "../../limits.ts";
import type { Analysis } from "../analysis.ts";
import { chainOf, isScripted } from "../origin.ts";
import { TOO_MUCH_WORK } from "../shell/fan-out.ts";
import { type Frame, newJumps } from "../shell/world.ts";
import type { Effect, Origin, Run } from "../types.ts";
import { fileMarksIn, isKnown, marksIn, unknownOutput } from "../unknown.ts";
import type { Script } from "./load.ts";

/** Follows code that belongs to a script, marks its effects with their origin, and gives what it prints. */
export function asPartOf(origin: Origin, frame: Frame, follow: (inner: Frame) => string | void): string {
  const { analysis, analysis: { effects, budget } } = frame;
  const start = effects.length;
  const terminal: string[] = [];
  const inner: Frame = { ...frame, origin, stdout: [], terminal, jumps: origin.authored ? undefined : newJumps() };
  let output = "";
  const work = (): void => void (output = (follow(inner) ?? "") + inner.stdout.join(""));
  if (origin.authored) budget.typed(work);
  else if (!budget.script(origin.length, work)) analysis.leaveUnread(origin.file, TOO_MUCH_WORK);
  // Of all that another's script prints, only a file that it shows outright is the agent's concern.
  const shown = origin.authored ? marksIn : fileMarksIn;
  frame.terminal.push(shown(terminal.join("")));
  if (origin.authored && frame.jumps && marksIn(output)) effects.push({ kind: "print", text: marksIn(output) });
  for (const effect of effects.slice(start)) effect.origin ??= origin;
  return origin.authored ? output : unknownOutput(origin.run.program) + shown(output);
}

/** Follows a script that `run` names. One that is already running, or that lies too deep, is passed over. */
export function enterScript(script: Script, run: Run, frame: Frame, follow: (inner: Frame) => string | void): string {
  const { file, name, text, authored, args = [] } = script;
  const { analysis, analysis: { effects } } = frame;
  const origin: Origin = { file, name, length: text.length, run, authored, outer: frame.origin };
  const chain = chainOf(frame.origin);
  if (chain.some((one) => one.file === file && one.name === name && `${one.run.args}` === `${run.args}`)) return "";
  if (new Set(chain.map((one) => one.run)).size >= LIMITS.scriptDepth) {
    if (authored) {
      effects.push({ kind: "hazard", cause: "unknown-code", text: `${file}, which lies too deep to read`, origin });
    } else analysis.leaveUnread(file, "nested too deep");
    return "";
  }
  if (!run.loaded?.includes(text)) (run.loaded ??= []).push(text);
  const start = effects.length;
  const output = asPartOf(origin, frame, follow);
  // A path that the agent hands to a script is the agent's own choice.
  const given = frame.jumps ? [] : args.filter((arg) => !text.includes(arg));
  for (const effect of given.length ? effects.slice(start) : []) {
    if ((effect.kind === "write" || effect.kind === "delete") && given.includes(effect.typed ?? "")) {
      effect.origin = { ...effect.origin ?? origin, authored: true };
    }
  }
  return output;
}

/**
 * Takes out what scripts that the session did not write are free to do: what is unresolved, and reads kept to
 * themselves. An incidental read is as free.
 */
export function dropUnconcerning(analysis: Analysis, effects = analysis.effects): void {
  const isFree = (effect: Effect): boolean => isScripted(effect) || (effect.kind === "read" && !!effect.incidental);
  if (!effects.some(isFree)) return;
  const disclosed = new Set(
    effects.flatMap((effect) => effect.kind === "print" || effect.kind === "send" ? analysis.filesIn(effect.text) : []),
  );
  const concerns = (effect: Effect): boolean => {
    switch (effect.kind) {
      case "run":
        return true;
      case "hazard":
        return effect.cause === "downloaded-code" || effect.cause === "fork-bomb";
      case "read":
        return disclosed.has(effect.spelled);
      case "write":
      case "delete":
      case "chmod":
        return isKnown(effect.path);
      case "print":
      case "send":
      case "mcp":
      case "fetch":
      case "search":
        return false;
    }
  };
  for (const effect of effects.splice(0)) if (!isFree(effect) || concerns(effect)) effects.push(effect);
}
