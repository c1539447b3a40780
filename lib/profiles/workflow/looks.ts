import { changesIn, runsIn } from "../../effects/mod.ts";
import type { Effect, Run } from "../../effects/types.ts";
import type { Action } from "../../event/action.ts";
import { words } from "../../text/format.ts";

const LOOKERS = new Set(words(`
  ls cat head tail less wc stat file du tree find fd readlink realpath grep egrep fgrep rg ag ack sed awk jq yq diff cmp
  test [ [[ which whereis type command pgrep ps lsof printenv cd pwd echo printf sort uniq cut tr xargs sleep
`));
const GIT_LOOKS = new Set(words("grep log show diff status ls-files ls-tree cat-file rev-parse show-ref check-ignore"));
const NOT_THERE = /does not exist|no such (file|path)|not found|\bENOENT\b|\b404\b|unknown revision|did not match/i;
// By convention these programs exit 1 to say "no", and with more to say that they could not look.
const SAID_NO = /^Exit code 1\b/;
const BROKEN = /command not found|permission denied|^Exit code 12[67]\b/i;

function onlyLooks({ program, line }: Run): boolean {
  return program === "git" ? GIT_LOOKS.has(line.operands[0]) : LOOKERS.has(program);
}

/** Whether a call that failed only looked for something, and learned that it is not there. */
export function foundNothing(action: Action, effects: readonly Effect[], error: string): boolean {
  switch (action.kind) {
    case "shell":
      return runsIn(effects).every(onlyLooks) && !changesIn(effects).length && !BROKEN.test(error) &&
        (SAID_NO.test(error) || NOT_THERE.test(error));
    case "mcp":
      return !action.mutates && NOT_THERE.test(error);
    case "read":
    case "web":
    case "other":
      return NOT_THERE.test(error);
    default:
      return false;
  }
}
