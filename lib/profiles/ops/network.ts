import type { Host } from "../../host/mod.ts";
import { messageOf } from "../../text/format.ts";
import { request } from "./http.ts";
import type { Health } from "./types.ts";

function addressOf(text: string, defaultPort: number): { hostname: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/.exec(text.trim()) ?? [];
  return { hostname: bracketed ?? plain ?? text, port: Number(port ?? defaultPort) };
}

/** Gives up at the deadline even if the check cannot be cancelled, as a name lookup cannot. */
async function within(
  timeoutMs: number,
  what: string,
  check: (signal: AbortSignal) => Promise<Health>,
): Promise<Health> {
  const controller = new AbortController();
  const { promise: late, resolve } = Promise.withResolvers<Health>();
  const timer = setTimeout(() => {
    resolve({ state: "unhealthy", saw: `${what} gave no answer in ${timeoutMs / 1000} s` });
    controller.abort();
  }, timeoutMs);
  const failed = (error: unknown): Health => ({
    state: "unhealthy",
    saw: `${what}: ${error instanceof Deno.errors.ConnectionRefused ? REFUSED : messageOf(error)}`,
  });
  const health = await Promise.race([late, check(controller.signal).catch(failed)]);
  clearTimeout(timer);
  return health;
}

/** What `checkTcp` saw when the host is up but nothing listens. */
export const REFUSED = "connection refused";

/** A login page is a live service, so 401 and 403 are healthy too. */
export function checkHttp(host: Host, url: string, timeoutMs: number): Promise<Health> {
  const shown = url.replace(/\?.*/, "");
  return within(timeoutMs, shown, async (signal) => {
    const { status } = await request(host, url, { signal });
    return {
      state: status < 400 || status === 401 || status === 403 ? "healthy" : "unhealthy",
      saw: `${shown} answered HTTP ${status}`,
    };
  });
}

/** Whether `host:port` accepts a connection. Without a port, ssh's is tried. */
export function checkTcp(address: string, timeoutMs: number): Promise<Health> {
  return within(timeoutMs, address, async (signal) => {
    (await Deno.connect({ ...addressOf(address, 22), signal })).close();
    return { state: "healthy", saw: `${address} accepts connections` };
  });
}

/** Whether a name resolves, by the system's resolver or by the given server. */
export function checkDns(name: string, server: string | undefined, timeoutMs: number): Promise<Health> {
  return within(timeoutMs, name, async (signal) => {
    const { hostname: ipAddr, port } = addressOf(server ?? "", 53);
    const options = { signal, ...server && { nameServer: { ipAddr, port } } };
    const addresses = await Deno.resolveDns(name, "A", options).catch(() => Deno.resolveDns(name, "AAAA", options));
    return {
      state: addresses.length ? "healthy" : "unhealthy",
      saw: `${name} resolves to ${addresses.join(", ") || "nothing"}`,
    };
  });
}
