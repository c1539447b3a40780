// The entry in the user's settings. It fires where a project's does not: in a subfolder, in a worktree, and when the
// project's file is stashed or dropped.
import { allHooks } from "../../hooks/mod.ts";
import { readSettings } from "../../lib/agents/claude/settings.ts";
import { entriesIn, GATE_WATCH, type Wiring, wiringFor } from "../../lib/agents/claude/wiring.ts";
import { applyPlan, planSettings } from "../../lib/install/plan.ts";
import { scopeOf } from "../../lib/install/scope.ts";
import type { Surroundings } from "../../lib/place/place.ts";
import { userFolders } from "../../lib/place/user.ts";
import { messageOf } from "../../lib/text/format.ts";
import { placeExecutables } from "./executables.ts";

/** Wiring for the user's settings. */
export function withGateWatch(wiring: Wiring): Wiring {
  return { ...wiring, SessionStart: [...wiring.SessionStart ?? [], GATE_WATCH] };
}

/** The entries that serve every enrolled repository. */
export function userEntry(): Wiring {
  return withGateWatch(wiringFor(allHooks()));
}

/** Writes the user's entry for a project's installation, and gives a line that says what came of it. */
export function writeUserEntry(where: Surroundings): string {
  const { files, place } = where;
  const scope = scopeOf(where, "user");
  const { everywhere } = userFolders(place.home);
  try {
    const present = entriesIn(readSettings(files, scope.settings));
    // An installation by `init --user` serves as it was asked for.
    if (files.stat(everywhere) && present.some(({ form }) => form === "gate")) {
      return `Your own settings, ${scope.settings}, already run Belay in every folder.`;
    }
    const plan = planSettings(files, scope, userEntry(), []);
    if (present.some(({ form }) => form === "direct")) {
      files.write(everywhere, "");
      placeExecutables(where, scope, [], true);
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
