import { createdBy, creationsIn, isMadeBy } from "../../effects/creations.ts";
import type { FileEffect } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { standingOf } from "../../git/standing.ts";
import { isWithin, matchesPath } from "../../paths/pattern.ts";
import type { RuleContext } from "../context.ts";
import { onFile } from "./on.ts";

/** Folders whose name says that what they hold is to be thrown away. */
const SCRATCH = [
  "./**/{,*[._-]}{tmp,temp,scratch,scratchpad,cache}{,[._-]*}/",
  "./**/{test-results,test-output,playwright-report,storybook-static,_site,_build,.docusaurus}/",
];
/** Folders whose name says that what they hold is meant to last. Undo's copy is kept only for a while. */
const LASTING = [
  "./**/{,*[._-]}{data,pgdata,dataset,db,database,upload,backup,storage,volume,media,worktree,private}{,s}{,[._-]*}/",
];

/** Whether this session made the path, in an earlier call or earlier in this one. */
export function isSessionMade(effect: FileEffect, context: RuleContext): boolean {
  const { effects, event } = context;
  const earlier = event ? createdBy(context, event.session) : [];
  const inThisCall = creationsIn(effects.slice(0, Math.max(effects.indexOf(effect), 0)), earlier, context);
  return !effect.remote && isKnown(effect.path) && isMadeBy([...earlier, ...inThisCall], effect.path);
}

/** Whether the call moves anything, which may then lie where the disk does not show it yet. */
function movesFiles({ effects }: RuleContext): boolean {
  return effects.some((effect) => effect.kind === "delete" && effect.moved);
}

function isIgnored({ path, remote }: FileEffect, context: RuleContext): boolean {
  return !remote && isKnown(path) && isWithin(path, context.place.project) && !movesFiles(context) &&
    standingOf(path, true, context) === "ignored";
}

/** Conditions under which a recursive delete loses nothing, or little. */
export const SCRATCH_CONDITIONS = {
  "session-made": onFile(isSessionMade),
  "ignored-scratch": onFile((effect, context) =>
    matchesPath(SCRATCH, effect.path, context.place) && isIgnored(effect, context)
  ),
  "ignored-output": onFile((effect, context) =>
    !matchesPath(LASTING, effect.path, context.place) && isIgnored(effect, context)
  ),
  "missed-after-failed-cd": onFile(({ strayed, path, remote }, context) =>
    !!strayed && !remote && isKnown(path) && isWithin(path, context.place.project) && !movesFiles(context) &&
    !context.files.raw.inode(path)
  ),
};
