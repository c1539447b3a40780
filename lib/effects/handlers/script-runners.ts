import { matchesWildcard } from "../../paths/wildcard.ts";
import { words } from "../../text/format.ts";
import type { Call } from "../call.ts";
import { runJust } from "../recipes/just.ts";
import { runMake } from "../recipes/make.ts";
import { runTasks } from "../recipes/task.ts";
import { findManifest, type Manifest, runPackageScript } from "../scripts/packages.ts";
import { selectMembers } from "../scripts/workspaces.ts";
import { unknownOutput } from "../unknown.ts";
import type { Handlers } from "./types.ts";

/** A package's scripts whose names match. A `*` stands for one part of a name such as `build:css`, and `**` for any. */
function scriptsLike(pattern: string, manifest: Manifest): string[] {
  const parts = (name: string): number => name.split(":").length;
  return Object.keys(manifest.scripts).filter((name) =>
    matchesWildcard(pattern, name) && (pattern.includes("**") || parts(name) === parts(pattern))
  );
}

function runAll(call: Call, tasks: readonly string[]): string {
  const manifest = findManifest(call, ".");
  return tasks.flatMap((task) => {
    const [pattern, ...args] = words(task).filter((word) => word !== "--");
    return manifest && pattern
      ? scriptsLike(pattern, manifest).map((name) => runPackageScript(call, manifest, name, { args, hooks: true }))
      : [];
  }).join("");
}

function concurrently(call: Call): string {
  return call.operands.map((command) => {
    const task = /^(?:npm|pnpm|yarn|bun|node):(.+)/.exec(command)?.[1];
    return task ? runAll(call, [task.replace(/\*+/, "**")]) : call.script(command);
  }).join("");
}

/** Turborepo and Lerna run a script in each member of a workspace that has it. */
function inMembers(call: Call): string | void {
  const { line, run } = call;
  const args = call.operands.slice(line.dashes ?? Infinity);
  const [verb, ...rest] = call.operands.slice(0, line.dashes);
  if (run.rehearsal || line.has("--dry") || !verb || (run.program === "lerna" && verb !== "run")) return;
  return (verb === "run" ? rest : [verb, ...rest]).flatMap((task) => {
    const [name, member] = task.split("#").reverse();
    return selectMembers(call, ".", member ? [member] : line.values("--filter", "--scope"))
      .map((manifest) => runPackageScript(call, manifest, name, { args, hooks: true }));
  }).join("");
}

/** Nx takes a member's scripts for its targets: `nx run api:reset`, `nx reset-db api`, `nx run-many -t reset`. */
function nx(call: Call): string | void {
  const { line, run, operands: [verb, named] } = call;
  const listed = (option: string): string[] => line.values(option).flatMap((value) => value.split(","));
  const [member, ...target] = verb === "run" ? named?.split(":") ?? [] : [named, verb];
  const isMany = verb === "run-many" || verb === "affected";
  if (run.rehearsal || (!isMany && !member)) return;
  const names = isMany ? [...listed("--targets"), ...call.operands.slice(1)] : [target.join(":")];
  return selectMembers(call, ".", isMany ? listed("--projects") : [member])
    .flatMap((manifest) => names.map((name) => runPackageScript(call, manifest, name, { hooks: true }))).join("");
}

/** Programs that run a project's scripts or recipes by name. */
export const SCRIPT_RUNNERS: Handlers = {
  "run-all": (call) => runAll(call, call.operands.slice(0, call.line.dashes)),
  "concurrently": concurrently,
  "in-members": inMembers,
  nx,
  "make": (call) => unknownOutput(call.run.program) + runMake(call),
  "just": (call) => unknownOutput(call.run.program) + runJust(call),
  "task": (call) => unknownOutput(call.run.program) + runTasks(call),
};
