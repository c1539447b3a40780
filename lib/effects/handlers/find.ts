import { basename } from "@std/path";
import { walkTree } from "../../paths/walk.ts";
import { matchesWildcard } from "../../paths/wildcard.ts";
import type { Call } from "../call.ts";
import { parseCommandLine } from "../../programs/parse.ts";
import { isKnown, unknownOutput } from "../unknown.ts";

const TAKES_VALUE =
  /^-(i?(name|path|regex|lname|wholename)|x?type|(max|min)depth|[acm](time|min)|size|user|group|perm|newer\w*|printf|links|inum)$/;
const SEARCHED_ENTRIES = 3000;

interface Expression {
  roots: string[];
  names: string[];
  commands: string[][];
  deletes: boolean;
  /** Some test keeps files out. */
  filters: boolean;
}

function readExpression(call: Call): Expression {
  const args = call.args.filter((arg, index) => index > 2 || !/^-([HLPEx]|O\d)$/.test(arg));
  const first = args.findIndex((arg) => /^[-(!]/.test(arg));
  const roots = args.slice(0, first < 0 ? undefined : first);
  const found: Expression = {
    roots: roots.length ? roots : ["."],
    names: [],
    commands: [],
    deletes: false,
    filters: false,
  };
  // An alternative that neither names files nor prunes may match any name.
  let isNarrowed = false;
  const endAlternative = (): void => {
    if (!isNarrowed) found.names.push("");
    isNarrowed = false;
  };
  for (let at = roots.length; at < args.length; at++) {
    const arg = args[at];
    if (arg === "-o" || arg === "-or") {
      endAlternative();
    } else if (/^-(exec|ok)(dir)?$/.test(arg)) {
      const start = ++at;
      while (at < args.length && args[at] !== ";" && !(args[at] === "+" && args[at - 1] === "{}")) at++;
      found.commands.push(args.slice(start, at));
    } else if (/^-f(print[0f]?|ls)$/.test(arg)) {
      call.touch("write", [args[++at] ?? ""]);
    } else if (TAKES_VALUE.test(arg)) {
      const excluded = /^(!|-not)$/.test(args[at - 1] ?? "") || args[at + 2] === "-prune" && args[at + 3] === "-o";
      if (/^-i?name$/.test(arg) && !excluded) {
        found.names.push(args[at + 1] ?? "");
        isNarrowed = true;
      }
      found.filters ||= !/^-(type|m..depth)$/.test(arg);
      at++;
    } else {
      found.deletes ||= arg === "-delete";
      found.filters ||= arg === "-empty";
      isNarrowed ||= arg === "-prune";
    }
  }
  if (found.names.length) endAlternative();
  return found;
}

/** The paths that match by name now, so that a rule on one of them holds. */
function matchesOnDisk(call: Call, root: string, names: readonly string[]): string[] {
  if (!names.length || call.run.remote || !isKnown(root)) return [];
  const paths = walkTree(
    call.analysis.files,
    call.absolute(root),
    SEARCHED_ENTRIES,
    (name) => name === "node_modules" || name === ".git",
  );
  call.analysis.budget.spend(paths.length * names.length);
  return paths.filter((path) => names.some((name) => matchesWildcard(name.toLowerCase(), basename(path).toLowerCase())))
    .slice(0, 200);
}

/** Whether a command, wrapped or not, removes the path that it is given. */
function removesItem(argv: readonly string[]): boolean {
  const at = argv.findIndex((word) => /(^|\/)(rm|unlink|shred)$/.test(word));
  return at >= 0 && argv.includes("{}", at) && !/^(echo|printf|grep|rg|git)$/.test(argv[0]);
}

/** `fd` with a command to run is read as the `find` that does the same. */
export function fd(call: Call): string | void {
  const at = call.args.findIndex((arg) => /^(-[xX]|--exec(-batch)?)$/.test(arg));
  if (at < 0) return;
  const { operands: [pattern = ".", ...roots], options } = parseCommandLine(call.line.program, call.args.slice(0, at));
  const name = options.has("-e") ? `*.${options.get("-e")?.[0]}` : pattern === "." ? undefined : pattern;
  const command = call.args.slice(at + 1).filter((word) => word !== ";");
  const given = command.some((word) => word.includes("{}")) ? [] : ["{}"];
  return call.start(["find", ...roots, ...name ? ["-name", name] : [], "-exec", ...command, ...given, ";"]);
}

/** `find`: what it finds is known only by where it starts and the names that it looks for. */
export function find(call: Call): string {
  const { roots, names, commands, deletes, filters } = readExpression(call);
  const shapes = roots.flatMap((root) =>
    (names.length ? names : [""]).map((name) => `${root}/${unknownOutput("find")}${name && `/${name}`}`)
  );
  const removes = deletes || commands.some((argv) => removesItem(argv));
  // What is empty holds nothing to lose.
  const onlyEmpty = call.args.includes("-empty") && call.args.indexOf("-empty") < call.args.indexOf("-delete") &&
    !commands.length && !call.args.some((arg) => /^(!|,|-not|-or?)$/.test(arg));
  if (removes && !onlyEmpty) call.touch("delete", filters ? shapes : roots, { recursive: true, partial: filters });
  if (deletes || commands.length) {
    const present = roots.flatMap((root) => matchesOnDisk(call, root, names));
    if (deletes) call.touch("delete", present);
    const output = commands.flatMap((argv) =>
      [...shapes, ...present].map((path) =>
        call.start(argv.map((word) => word.replaceAll("{}", () => path)), { repeats: true })
      )
    );
    return output.join("");
  }
  return shapes.map((shape) => shape + (call.args.includes("-print0") ? "\0" : "\n")).join("");
}
