import { resolve } from "@std/path";
import { shellQuote } from "../../text/format.ts";
import type { Call } from "../call.ts";
import type { Script } from "../scripts/load.ts";
import { namedFile } from "./files.ts";
import { Build } from "./make-build.ts";
import { MakeVariables } from "./make-variables.ts";
import { asItIsRead, enterMakefile, readMakefile } from "./makefile.ts";

const MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];

/** The letters of the options that keep make from running ordinary lines. A parent make hands them on in MAKEFLAGS. */
function dryRunLetters(call: Call): string {
  const inherited = /^[a-zA-Z]+(?= |$)/.exec(call.variable("MAKEFLAGS") ?? "")?.[0] ?? "";
  return [..."nqt"].filter((letter) => call.line.has(`-${letter}`) || inherited.includes(letter)).join("");
}

/** The files that `-f` names, in order, or else the usual one. */
function makefilesOf(call: Call, folder: string): Script[] {
  const named = call.line.values("--file").map((path) => namedFile(call, path, folder, MAKEFILES));
  return (named.length ? named : [call.findScript(folder, MAKEFILES, false)]).filter((script) => script !== undefined);
}

/** Follows the targets that make is given, or else the Makefile's first. */
export function runMake(call: Call): string {
  if (call.line.has("--help", "--version")) return "";
  const folder = resolve(call.run.cwd, ...call.line.values("--directory"));
  const [script, ...further] = makefilesOf(call, folder);
  if (!script) return "";
  const settings = call.operands.filter((word) => word.includes("="));
  // A number is the value of `-j` or `-l`.
  const goals = call.operands.filter((word) => !word.includes("=") && !/^[\d.]+$/.test(word));
  const given = Object.fromEntries(settings.map((word) => word.split(/:?=([^]*)/, 2)));
  const dryRun = dryRunLetters(call);
  // Rules on the make that a recipe starts must see that it is a dry run too.
  const make = [dryRun ? `make -${dryRun}` : "make", ...settings.map(shellQuote)].join(" ");
  return call.enter(asItIsRead(call, script), (inside) => {
    const variables = new MakeVariables(inside, folder, {
      ...given,
      MAKE: make,
      CURDIR: folder,
      PWD: folder,
      MAKECMDGOALS: goals.join(" "),
    });
    for (const name of Object.keys(given)) variables.exported.add(name);
    const rules = readMakefile(inside, script, folder, variables)
      .concat(further.flatMap((other) => enterMakefile(inside, other, folder, variables)));
    const first = rules.flatMap((rule) => rule.sets ? [] : rule.targets).find((name) => !/^\.[^/]*$|%/.test(name));
    const build = new Build(rules, variables, folder, dryRun);
    const targets = goals.length ? goals : [variables.expand("$(.DEFAULT_GOAL)") || (first ?? "")];
    return targets.map((target) => build.make(inside, target, Object.values(given))).join("");
  });
}
