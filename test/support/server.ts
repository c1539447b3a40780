/**
 * A loopback server that records what it is sent, and answers with `status`, or with the next of its `replies`.
 * With a certificate and a key it speaks HTTPS.
 */
export function receiver(status = 200, tls = {}) {
  const state = { status, replies: [], received: [], requests: [] };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {}, ...tls }, async (request) => {
    const bytes = await request.bytes();
    state.received.push(new TextDecoder().decode(bytes));
    state.requests.push({ path: new URL(request.url).pathname, headers: Object.fromEntries(request.headers), bytes });
    return state.replies.shift() ?? new Response(null, { status: state.status });
  });
  const address = `127.0.0.1:${server.addr.port}`;
  const url = `${tls.cert ? "https" : "http"}://${address}`;
  return Object.assign(state, { address, url, [Symbol.asyncDispose]: () => server.shutdown() });
}
