import type { Budget } from "../../budget.ts";
import { LimitError, LIMITS } from "../../limits.ts";
import { unknownValue } from "../unknown.ts";

// A longer range keeps its ends, and stands for the rest with one unknown word.
const LONGEST_RANGE = 200;

/** Expands `{a,b}` and `{1..3}` in a word whose quoted characters are escaped. */
export function expandBraces(word: string, budget: Budget): string[] {
  if (!word.includes("{")) return [word];
  const done: string[] = [];
  for (const todo = [word]; todo.length;) {
    const next = todo.pop() ?? "";
    budget.spend(1 + (next.length >> 4));
    const group = firstGroup(next);
    if (!group) done.push(next);
    else {
      const [before, after] = [next.slice(0, group.start), next.slice(group.end + 1)];
      for (const choice of group.choices.reverse()) todo.push(before + choice + after);
    }
    if (done.length + todo.length > LIMITS.words) {
      throw new LimitError(`a brace expansion gives more than ${LIMITS.words} words`);
    }
  }
  return done;
}

interface Group {
  start: number;
  end: number;
  choices: string[];
}

function firstGroup(word: string): Group | undefined {
  const open: number[][] = [];
  let first: { cuts: number[]; range?: string[] } | undefined;
  for (let at = 0; at < word.length; at++) {
    if (word[at] === "\\") at++;
    else if (word[at] === "{") open.push([at]);
    else if (word[at] === ",") open.at(-1)?.push(at);
    else if (word[at] === "}" && open.length) {
      const cuts = [...open.pop() ?? [], at];
      const steps = cuts.length === 2 && at - cuts[0] < 64 ? range(word.slice(cuts[0] + 1, at)) : undefined;
      if ((cuts.length > 2 || steps) && (!first || cuts[0] < first.cuts[0])) first = { cuts, range: steps };
      if (first && !open.length) break;
    }
  }
  if (!first) return undefined;
  const { cuts } = first;
  const choices = first.range ?? cuts.slice(1).map((cut, index) => word.slice(cuts[index] + 1, cut));
  return { start: cuts[0], end: cuts[cuts.length - 1], choices };
}

/** The words of a range such as `1..5`, `a..e` or `01..10..2`. */
export function range(text: string): string[] | undefined {
  const match = /^(?:(-?\d+)\.\.(-?\d+)|([a-z])\.\.([a-z]))(?:\.\.-?(\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, from, to, fromLetter, toLetter, step] = match;
  const [start, end] = from ? [Number(from), Number(to)] : [fromLetter.charCodeAt(0), toLetter.charCodeAt(0)];
  const stride = (Number(step) || 1) * (end < start ? -1 : 1);
  const count = Math.floor((end - start) / stride) + 1;
  if (count > LONGEST_RANGE) return [from, unknownValue(), to];
  const width = from && /(^|\.)0\d/.test(text) ? Math.max(from.length, to.length) : 0;
  return Array.from({ length: count }, (_, index) => start + index * stride)
    .map((value) => from ? String(value).padStart(width, "0") : String.fromCharCode(value));
}
