// The last step of `init`: the installation proves itself on this machine.
import { entriesIn } from "../../agents/claude/wiring.ts";
import { fireCanary, FORCE_PUSH } from "./canary.ts";
import type { SettingsPlan } from "./settings-plan.ts";
import { checkResident } from "./resident-check.ts";
import { offMarkOf } from "../resident-switch.ts";
import type { Scope } from "../scope.ts";
import type { Workspace } from "../../rules/context.ts";

/** Shows a denial by the wired commands. Throws if they do not work. */
export async function liveDenial(workspace: Workspace, { settings }: SettingsPlan): Promise<string> {
  const { denials, errors } = await fireCanary(
    workspace,
    entriesIn(settings),
    workspace.place.project,
    "run",
    FORCE_PUSH,
  );
  if (errors.length) throw new Error(`The wired commands do not work: ${errors.join("\n")}`);
  return denials.length
    ? `A live denial, from the commands as wired:\n\n${denials.join("\n\n")}`
    : "Your policy does not deny a force-push to main.";
}

/** Turns the resident process off if calls do not get through it, or on again if they do. Gives a line on either. */
export async function proveResident(
  workspace: Workspace,
  scope: Scope,
  { settings }: SettingsPlan,
): Promise<string | undefined> {
  const { files, place } = workspace;
  const mark = offMarkOf(workspace, scope);
  const check = await checkResident(workspace, entriesIn(settings), place.project);
  if (check.result === "fails") {
    files.write(mark, `${check.fault}\n`);
    return `Warning: the resident process is now off on this machine, because ${check.fault}. ` +
      "Every call is still judged, a little more slowly. To try it again: belay init";
  }
  if (check.result === "unused" || !files.stat(mark)) return undefined;
  files.remove(mark);
  return "The resident process works on this machine now, and is on again.";
}
