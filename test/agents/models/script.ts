// A scripted model on loopback. A turn is text, a tool call `{ tool, input }`, a list of these, or a function that gives
// one, from the calls so far. A call that starts a subagent carries that one's own `turns`. When a script runs out, the model says "done".
//
// A dialect speaks one vendor's API: `read(request)` gives `{ tools, opening, text, results }`, and
// `reply(request, steps, url)` the response.

export function eventStream(events) {
  return new Response(events.map((event) => `${event}\n\n`).join(""), {
    headers: { "content-type": "text/event-stream" },
  });
}

export function startModel(dialect, turns) {
  const main = { agent: "main", turns: [...turns] };
  const subagents = [], requests = [], calls = [];

  function numbered(step, agent) {
    if (typeof step === "string") return step;
    const call = { ...step, agent, id: `call_${crypto.randomUUID().slice(0, 8)}` };
    calls.push(call);
    if (step.turns) subagents.push({ agent: step.input.prompt ?? step.input.message, turns: [...step.turns] });
    return call;
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (http) => {
    if (!dialect.path.test(http.url)) return Response.json({ totalTokens: 10 }, { status: dialect.otherwise ?? 404 });
    const request = await http.json();
    const { tools, opening, text, results } = dialect.read(request);
    // A subagent is known by its prompt. A request that offers no tools is the client's own housekeeping.
    const script = !tools.length
      ? { agent: "side", turns: ["{}"] }
      : subagents.findLast(({ agent }) => opening.includes(agent)) ?? main;
    if (tools.length) requests.push({ agent: script.agent, text, tools });
    for (const [id, result] of results) {
      const call = calls.find((one) => id?.endsWith(one.id));
      if (call) call.text ??= result;
    }
    const next = script.turns.shift() ?? "done";
    const steps = [typeof next === "function" ? await next(calls) : next].flat();
    return dialect.reply(request, steps.map((step) => numbered(step, script.agent)), http.url);
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, requests, calls, close: () => server.shutdown() };
}
