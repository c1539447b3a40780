import type { TestExpression } from "unbash";
import { matchesWildcard } from "../../paths/wildcard.ts";
import { isKnown, withUnknownAs } from "../unknown.ts";
import { expandPattern, expandText } from "./words.ts";
import type { Frame, World } from "./world.ts";

/** Undefined where it is only known at run time. */
export type Truth = boolean | undefined;

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "-eq": (a, b) => a === b,
  "-ne": (a, b) => a !== b,
  "-lt": (a, b) => a < b,
  "-le": (a, b) => a <= b,
  "-gt": (a, b) => a > b,
  "-ge": (a, b) => a >= b,
};

/** The opposite, if it is known. */
export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** Whether any is true. */
export function some(truths: readonly Truth[]): Truth {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

/** The exit status that a test ends with. */
export function statusOf(truth: Truth): World["status"] {
  if (truth === undefined) return "unknown";
  return truth ? "ok" : "failed";
}

/** Whether a text matches a pattern of `case` or `[[`. */
export function fits(text: string, pattern: string | undefined): Truth {
  if (pattern === "*") return true;
  return pattern !== undefined && isKnown(text + pattern) ? matchesWildcard(pattern, text) : undefined;
}

function unary(operator: string, operand: string, world: World, frame: Frame): Truth {
  const { analysis, remote } = frame;
  if (operator === "-z") return not(unary("-n", operand, world, frame));
  if (operator === "-n") return withUnknownAs(operand, "") !== "" || (isKnown(operand) ? false : undefined);
  const kind = isKnown(operand) && !remote
    ? analysis.files.stat(analysis.absolute(operand, world.cwd))?.kind
    : undefined;
  // A file that is missing now may have been made by then.
  return kind && { "-e": true, "-f": kind === "file", "-d": kind === "folder" }[operator];
}

function binary(left: string, operator: string, right: string): Truth {
  if (!isKnown(left + right)) return undefined;
  if (/^(==?|!=)$/.test(operator)) return (left === right) === (operator !== "!=");
  const areNumbers = [left, right].every((side) => /^-?\d+$/.test(side));
  return areNumbers && Object.hasOwn(COMPARISONS, operator) ? COMPARISONS[operator](+left, +right) : undefined;
}

/** What `test` makes of its arguments. */
export function decideWords(args: readonly string[], world: World, frame: Frame): Truth {
  frame.analysis.budget.spend(args.length);
  for (const joiner of args.length > 3 ? ["-o", "-a"] : []) {
    const at = args.indexOf(joiner, 1);
    if (at < 0) continue;
    if (args.includes("(") || args.length > 100) return undefined;
    const sides = [args.slice(0, at), args.slice(at + 1)].map((side) => decideWords(side, world, frame));
    return joiner === "-o" ? some(sides) : not(some(sides.map(not)));
  }
  if (args.length === 3 && args[0] !== "!") return binary(args[0], args[1], args[2]);
  if (args[0] === "!" && args.length < 5) return not(decideWords(args.slice(1), world, frame));
  if (args.length === 2) return unary(args[0], args[1], world, frame);
  return args.length < 2 ? unary("-n", args[0] ?? "", world, frame) : undefined;
}

/** What `[[ … ]]` makes of an expression. */
export function decide(test: TestExpression, world: World, frame: Frame): Truth {
  switch (test.type) {
    case "TestGroup":
      return decide(test.expression, world, frame);
    case "TestNot":
      return test.negations.reduce<Truth>(not, decide(test.operand, world, frame));
    case "TestLogical": {
      const truths = test.operands.map((operand) => decide(operand, world, frame));
      return test.operator === "||" ? some(truths) : not(some(truths.map(not)));
    }
    case "TestUnary":
      return unary(test.operator, expandText(test.operand, world, frame), world, frame);
    case "TestBinary": {
      const left = expandText(test.left, world, frame);
      if (!/^(==?|!=)$/.test(test.operator)) return binary(left, test.operator, expandText(test.right, world, frame));
      const truth = fits(left, expandPattern(test.right, world, frame));
      return test.operator === "!=" ? not(truth) : truth;
    }
  }
}
