// Changes to another machine.
import { join, resolve } from "@std/path";
import { isFileEffect } from "../../../effects/describe.ts";
import type { Effect, Run } from "../../../effects/types.ts";
import { matchesCommand } from "../../../policy/command-pattern.ts";
import type { RuleContext } from "../../context.ts";
import { isInTemp } from "../paths.ts";
import { hasChangingVerb } from "./change-verbs.ts";
import * as WORDS from "./change-words.ts";
import { changesData } from "./data-changes.ts";

/** The machine that a client manages from here: `docker -H ssh://web1`, `systemctl -H web1`. */
function managedMachine({ family, line, env }: Run): string | undefined {
  if (family === "systemctl") return line.value("--host");
  if (/^ansible(-playbook)?$/.test(family)) {
    const hosts = family === "ansible" ? line.operands[0] : line.value("--limit") ?? "all";
    return hosts === "localhost" || line.value("--connection") === "local" ? undefined : hosts;
  }
  if (family === "docker") return /^ssh:\/\/(.+)/.exec(line.value("--host") ?? env.DOCKER_HOST ?? "")?.[1];
}

/** The other machine that an effect is on, or that it copies to. */
export function machineOf(effect: Effect): string | undefined {
  if (effect.kind === "run") return effect.uploads?.[0]?.machine ?? managedMachine(effect) ?? effect.machine;
  return isFileEffect(effect) ? effect.machine : undefined;
}

/** Whether a path on another machine is its temp folder, or lies in it. */
function isScratch(path: string, context: RuleContext): boolean {
  return isInTemp({ path: join(path, "x") }, context);
}

function worksOnScratchProject({ family, line, cwd }: Run, context: RuleContext): boolean {
  if (!WORDS.PROJECT_TOOLS.has(family) || line.has("-g", "--global")) return false;
  const [verb, , folder] = line.operands;
  return isScratch(resolve(cwd, line.value("-C") ?? ".", verb === "clone" && folder || "."), context);
}

function ansibleChanges({ family, line }: Run): boolean {
  if (line.has("--check", "--syntax-check", "--list-hosts", "--list-tasks", "--list-tags", "--version")) return false;
  const module = line.value("--module-name") ?? "command";
  return family === "ansible-playbook" || !WORDS.ANSIBLE_LOOKS.has(module.replace(/^.*[._]/, ""));
}

function changesItsMachine(run: Run): boolean {
  const { family, line, args } = run;
  if (family.startsWith("ansible")) return !!managedMachine(run) && ansibleChanges(run);
  if (matchesCommand(WORDS.VERBLESS_LOOKS, run)) return false;
  if (matchesCommand(WORDS.VERBLESS_CHANGES, run) || changesData(run)) return true;
  // A container that is removed at its end leaves only what its command does, which is judged by itself.
  if (family === "docker" && line.command.path.at(-1) === "run") return !line.has("--rm") || line.has("--detach");
  if ((family === "yarn" || family === "make") && !args.length) return true;
  return hasChangingVerb(run, (word) => WORDS.CHANGES.has(word) || WORDS.CHANGES_OWN_MACHINE.has(word));
}

/** Whether an effect changes the machine or container that it is on, outside the temp folder. */
export function changesMachine(effect: Effect, context: RuleContext): boolean {
  if (isFileEffect(effect)) return effect.kind !== "read" && !isScratch(effect.path, context);
  if (effect.kind !== "run") return false;
  if (effect.uploads) return effect.uploads.some(({ path }) => !isScratch(path, context));
  return changesItsMachine(effect) && !worksOnScratchProject(effect, context);
}
