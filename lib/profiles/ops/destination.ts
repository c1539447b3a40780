import type { Env } from "../../env.ts";

/** Whether there is anywhere to send a notification. */
export function hasDestination(env: Env): boolean {
  return [env.CLAUDEOPS_APPRISE_URLS, env.BELAY_APPRISE_API_URL, env.BELAY_WEBHOOK_URL].some((url) => url?.trim());
}
