import type { Host } from "../../host/mod.ts";
import { messageOf } from "../../text/format.ts";
import type { JsonObject } from "../../text/json.ts";
import { request } from "./http.ts";
import type { Notification } from "./outbox.ts";

const TIMEOUT_MS = 15_000;
const API = "the Apprise API";

// URLs hold tokens. So no cause below quotes a URL, or the output of a program that was given one.

async function postJson(host: Host, name: string, url: string, payload: JsonObject): Promise<string[]> {
  try {
    const { status } = await request(host, url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(payload),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (name === API && status === 204) return [`${API} sent nothing, as it has no URL to notify (204)`];
    return status < 300 ? [] : [`${name} answered ${status}`];
  } catch (error) {
    return [`${name} ${messageOf(error)}`];
  }
}

async function runApprise(host: Host, urls: string, { title, body }: Notification): Promise<string[]> {
  const { code, timedOut } = await host.spawn({
    argv: ["apprise", `--title=${title}`, "--input-format", "markdown"],
    // In a variable, because any user of the machine can read a process's arguments.
    env: { APPRISE_URLS: urls },
    stdin: body,
    timeoutMs: TIMEOUT_MS,
  });
  return code
    ? [timedOut ? "apprise timed out" : code === 127 ? "apprise is not installed" : `apprise exited ${code}`]
    : [];
}

/** Sends a notification to each configured destination, and gives the causes of any failures. */
export async function send(host: Host, { title, body }: Notification): Promise<string[]> {
  const [urls, api, webhook] = ["CLAUDEOPS_APPRISE_URLS", "BELAY_APPRISE_API_URL", "BELAY_WEBHOOK_URL"].map((name) =>
    host.env[name]?.trim()
  );
  const results = await Promise.all([
    api
      ? postJson(host, API, api, { urls: urls || undefined, title, body, format: "markdown" })
      : urls
      ? runApprise(host, urls, { title, body })
      : [],
    webhook ? postJson(host, "the webhook", webhook, { title, body, text: `${title}\n${body}` }) : [],
  ]);
  return results.flat();
}
