// The entry in the user's settings. It fires where a project's does not: in a subfolder, in a worktree, and when the
// project's file is stashed or dropped.
import { dirname } from "@std/path";
import { readSettings } from "../../agents/claude/settings.ts";
import { entriesIn, GATE_WATCH, type Wiring, wiringFor } from "../../agents/claude/wiring.ts";
import { applyPlan, planSettings, unwire } from "./settings-plan.ts";
import { scopeOf } from "../scope.ts";
import type { Surroundings } from "../../place/place.ts";
import { userFolders } from "../../place/user.ts";
import { messageOf } from "../../text/format.ts";
import type { Hook } from "../../hook/hook.ts";
import type { InstallRequest } from "../installer.ts";
import { removeIfEmpty } from "../user-side.ts";

/** Wiring for the user's settings. */
export function withGateWatch(wiring: Wiring): Wiring {
  return { ...wiring, SessionStart: [...wiring.SessionStart ?? [], GATE_WATCH] };
}

/** The entries that serve every enrolled repository. */
export function userEntry(allHooks: readonly Hook[]): Wiring {
  return withGateWatch(wiringFor(allHooks));
}

/** Writes the user's entry for a project's installation, and gives a line that says what came of it. */
export function writeUserEntry(where: Surroundings, { allHooks, linkExecutables }: InstallRequest): string {
  const { files, place } = where;
  const scope = scopeOf(where, "user");
  const { everywhere } = userFolders(place.home);
  try {
    const present = entriesIn(readSettings(files, scope.settings));
    // An installation by `init --user` serves as it was asked for.
    if (files.stat(everywhere) && present.some(({ form }) => form === "gate")) {
      return `Your own settings, ${scope.settings}, already run Belay in every folder.`;
    }
    const plan = planSettings(files, scope, userEntry(allHooks), []);
    if (present.some(({ form }) => form === "direct")) {
      files.write(everywhere, "");
      linkExecutables(scope);
    }
    applyPlan(files, plan);
    return `This repository is enrolled in your own settings, ${scope.settings}, so Belay also holds in its ` +
      "subfolders and worktrees.";
  } catch (error) {
    return `Warning: your own settings are left as they are, so Belay holds only in a session that starts in ${place.project}. ${
      messageOf(error)
    }`;
  }
}

/** Removes the user's entry, unless the settings also hold wiring of another form. */
export function removeUserEntry(where: Surroundings): void {
  const { files, place } = where;
  const user = scopeOf(where, "user");
  const hasGate = files.stat(userFolders(place.home).gate);
  if (!hasGate || entriesIn(readSettings(files, user.settings)).some(({ form }) => form !== "gate")) return;
  unwire(files, user);
  removeIfEmpty(files, user.executables, dirname(user.folder));
}
