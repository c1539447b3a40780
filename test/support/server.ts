/** A loopback server that records what it is sent, and answers with `status`. */
export function receiver(status = 200) {
  const state = { status, received: [] };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    state.received.push(await request.text());
    return new Response("", { status: state.status });
  });
  const address = `127.0.0.1:${server.addr.port}`;
  return Object.assign(state, { address, url: `http://${address}`, [Symbol.asyncDispose]: () => server.shutdown() });
}
