// Tells the user, once a session, when Belay enforces less than they would expect.
import type { Answer } from "../event/answer.ts";
import type { Context } from "../hook/hook.ts";
import { once } from "../hook/once.ts";
import { tellUser } from "../hook/outcome.ts";
import { SHIM } from "../place/layout.ts";
import { isEnrolled, keptPolicyOf } from "../place/user.ts";
import type { Delivery } from "./claims.ts";
import type { Engine } from "../engine.ts";
import { hooksOfFirstRelease } from "./first-release.ts";

/**
 * Whether the project's policy may turn on hooks that run its programs or use the network. It may if the user enrolled
 * the repository, or started the session where the project's own wiring loads, which could do as much.
 */
export function isTrusted(context: Context): boolean {
  const { files, event, place } = context;
  return isEnrolled(context) || files.stat(`${event.start ?? place.cwd}/${SHIM}`) !== undefined;
}

async function noticeFor(context: Context & Engine, delivery: Delivery): Promise<string | undefined> {
  const { policy, place, event } = context;
  if (policy.sources.some(({ file }) => file === keptPolicyOf(place))) {
    return `Belay: ${place.repository}/.claude/belay.yaml is gone, so its last copy holds. ` +
      "Bring it back, or run `belay init` to start a new one.";
  }
  if (event.name !== "SessionStart" || isTrusted(context)) return undefined;
  if ((await hooksOfFirstRelease(context, delivery)).length) {
    return "Belay: version 0.1 still runs some of the hooks here. `belay doctor` says how to upgrade it.";
  }
  const profiles = [...policy.fromProject].join(", ");
  return profiles &&
    `Belay: this project's policy turns on ${profiles}. Its rules hold, but the hooks that run programs or use the ` +
      "network stay off until you run `belay init` here.";
}

/** Adds the notice to an answer, unless this session has already seen it. */
export async function withCoverageNotices(
  answer: Answer,
  context: Context & Engine,
  delivery: Delivery,
): Promise<Answer> {
  const text = await noticeFor(context, delivery);
  if (!text || !once(context, text, tellUser(text)).length) return answer;
  return { ...answer, notice: [text, answer.notice].filter(Boolean).join("\n\n") };
}
