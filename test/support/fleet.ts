import { attempt, opsProject, POLICY } from "./ops.ts";

export const BUDGET = ["cooldown-guard", "fleet-budget"];
export const ALL = ["bash-guard", "event-emit", ...BUDGET, "notify", "fleet-sync"];
export const END = { hook_event_name: "SessionEnd" };

/** A host with no folder in common with any other. Its clock is `hours` ahead. */
export function fleetHost(name, url, { hours = 0, budget = "timeout: 30s", env = {} } = {}) {
  const policy = `profiles: [ops, fleet]\nhooks: { fleet-budget: { ${budget} } }`;
  const project = opsProject({ [POLICY]: policy }, { BELAY_HOST: name, ...url && { BELAY_DATABASE_URL: url }, ...env });
  return Object.defineProperty(project, "time", { get: () => Date.now() + (project.hours ?? hours) * 3_600_000 });
}

/** Takes each command through its events, on the host that precedes it, and gives the decisions. */
export async function steps(...list) {
  const decisions = [];
  for (const [host, command] of list) decisions.push(await attempt(host, command, { hooks: BUDGET }));
  return decisions.join(" ");
}

/** Waits until something is so. */
export async function until(isSo) {
  for (const deadline = Date.now() + 60_000; !await isSo();) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${isSo}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/**
 * Passes connections on to a port on loopback. With `fault = { at, does }`, the first bytes that hold `at` are
 * swallowed with all that follows ("hang"), or passed on just before the client is cut off ("cut").
 */
export function relay(port) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const [open, running] = [new Set(), []];
  const state = { port: listener.addr.port, connections: 0, fault: undefined };
  const close = (one) => open.delete(one) && one.close();
  const pump = async (from, to, passes) => {
    const buffer = new Uint8Array(65_536);
    for (let size; (size = await from.read(buffer)) !== null;) {
      if (!passes(new TextDecoder().decode(buffer.subarray(0, size)))) continue;
      for (let sent = 0; sent < size;) sent += await to.write(buffer.subarray(sent, size));
    }
  };
  const serve = async (client) => {
    state.connections++;
    open.add(client);
    const server = await Deno.connect({ hostname: "127.0.0.1", port });
    open.add(server);
    let does;
    const passes = (text) => {
      if (state.fault && text.includes(state.fault.at)) does ??= state.fault.does;
      if (does === "cut") close(client);
      return does !== "hang";
    };
    await Promise.race([pump(client, server, passes), pump(server, client, () => !does)]).catch(() => {});
    // After a fault the server is not told that its client has gone.
    for (const one of does ? [client] : [client, server]) close(one);
  };
  const accepting = (async () => {
    for await (const client of listener) running.push(serve(client).catch(() => close(client)));
  })();
  return Object.assign(state, {
    async [Symbol.asyncDispose]() {
      listener.close();
      await accepting;
      open.forEach(close);
      await Promise.all(running);
    },
  });
}
