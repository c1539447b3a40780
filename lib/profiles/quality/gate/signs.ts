import { clip } from "../../../text/format.ts";
import { shortHash } from "../checkout-state.ts";

/** What tells one run's failure from another's. It holds no output, so it can be stored. */
export interface Signs {
  /** A hash of each line that names a failure; of the whole output, if no line does. */
  lines: string[];
  named: boolean;
  /** The most failures that the tool itself counted. */
  count: number;
}

const FAILING_LINES = [
  /^\s*(not ok\b|FAIL|--- FAIL|ERROR\b|✖|✗|×|●(?! Console)|E {2,}|\[warn\]|panic:)/,
  /^\s*(error\b|\w*(Error|Exception)\b)/,
  /\bFAILED\b|\berror( TS\d+)?[: ] /,
  // A compiler's or linter's `file:line:`.
  /^(vet: )?[\w./-]+\.\w+:\d+:/,
];
const PASSING_LINE = /^\s*(ok\b|✓|✔|PASS\b|# Subtest)/;

function isFailing(line: string): boolean {
  return FAILING_LINES.some((pattern) => pattern.test(line)) && !PASSING_LINE.test(line);
}

function linesOf(output: string): string[] {
  return output.split("\n").filter((line) => line.trim()).map((line) => clip(line, 400));
}

/** Times, addresses and line numbers differ from run to run, and the root from copy to copy. */
function signOf(line: string, root: string): string {
  const steady = line.replaceAll(root, "").replace(/\(?\b[\d.]+ ?m?s\b\)?/g, "")
    .replace(/\b(0x[\da-f]+|\d+)\b/g, "#").replace(/(# \w+?)s\b/g, "$1");
  return shortHash(steady.replace(/[\s=━─⎯_-]+/g, " ").trim());
}

/** The signs of a command that failed in the checkout at `root`. */
export function signsOf(output: string, root: string): Signs {
  const all = linesOf(output.replaceAll(root, ""));
  const failing = all.filter(isFailing);
  const counts = [...output.matchAll(/\b(\d{1,9}) (?:failed|failing|errors?)\b/g)].map((match) => Number(match[1]));
  return {
    lines: (failing.length ? failing : [all.join("\n")]).map((line) => signOf(line, root)),
    named: failing.length > 0,
    count: counts.reduce((most, count) => Math.max(most, count), 0),
  };
}

/** Whether all that fails now failed then. */
export function isNoWorse(now: Signs, then: Signs): boolean {
  const known = Map.groupBy(then.lines, (sign) => sign);
  return now.count <= then.count && now.lines.every((sign) => known.get(sign)?.pop());
}

/** The lines that name what failed, without those that are known, and then the end of the output. */
export function excerpt(output: string, root: string, known: readonly string[]): string {
  const [lines, old] = [linesOf(output), new Set(known)];
  const tail = known.length ? [] : lines.splice(-12);
  const failing = lines.filter(isFailing);
  const fresh = failing.filter((line) => !old.has(signOf(line, root)));
  const short = (some: string[]): string => some.map((line) => clip(line, 200)).join("\n");
  const named = [...new Set(fresh.length ? fresh : failing)].slice(0, 20);
  return `${clip(short(named), 1300)}\n${short(named.length || tail.length ? tail : lines.slice(-12)).slice(-1200)}`
    .trim();
}
