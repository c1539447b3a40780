// A scripted Messages API on loopback. A turn is text, a tool call `{ tool, input }`, a list of these, or a function
// that gives one. An Agent call carries its subagent's own `turns`. When a script runs out, the model says "done".

function textOf(content) {
  return typeof content === "string"
    ? content
    : (content ?? []).map((block) => block.text ?? textOf(block.content)).join("\n");
}

function reply(request, content) {
  const stop_reason = content.some((block) => block.type === "tool_use") ? "tool_use" : "end_turn";
  const usage = { input_tokens: 10, output_tokens: 10 };
  const message = {
    id: `msg_${crypto.randomUUID()}`,
    type: "message",
    role: "assistant",
    model: request.model,
    stop_sequence: null,
    usage,
  };
  if (!request.stream) return Response.json({ ...message, content, stop_reason });
  const blocks = content.flatMap((block, index) => {
    const isText = block.type === "text";
    const delta = isText
      ? { type: "text_delta", text: block.text }
      : { type: "input_json_delta", partial_json: JSON.stringify(block.input) };
    return [
      { type: "content_block_start", index, content_block: { ...block, ...isText ? { text: "" } : { input: {} } } },
      { type: "content_block_delta", index, delta },
      { type: "content_block_stop", index },
    ];
  });
  const events = [
    { type: "message_start", message: { ...message, content: [], stop_reason: null } },
    ...blocks,
    { type: "message_delta", delta: { stop_reason, stop_sequence: null }, usage },
    { type: "message_stop" },
  ];
  const body = events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join("");
  return new Response(body, { headers: { "content-type": "text/event-stream" } });
}

export function startModel(turns) {
  const main = { agent: "main", turns: [...turns] };
  const subagents = [], requests = [], calls = new Map();

  function toBlock(step, agent) {
    if (typeof step === "string") return { type: "text", text: step };
    const id = `toolu_${crypto.randomUUID().replaceAll("-", "")}`;
    calls.set(id, { agent, tool: step.tool, input: step.input });
    if (step.tool === "Agent") subagents.push({ agent: step.input.prompt, turns: [...step.turns ?? []] });
    return { type: "tool_use", id, name: step.tool, input: step.input };
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (http) => {
    const path = new URL(http.url).pathname;
    if (path !== "/v1/messages") {
      return Response.json({ input_tokens: 10 }, { status: path.endsWith("count_tokens") ? 200 : 404 });
    }
    const request = await http.json();
    // A subagent is known by its prompt. A request that offers no tools is the client's own housekeeping.
    const opening = textOf(request.messages[0].content);
    const script = subagents.findLast(({ agent }) => opening.includes(agent)) ??
      (request.tools?.length ? main : { agent: "side", turns: [] });
    requests.push({
      agent: script.agent,
      at: performance.now(),
      text: request.messages.map((message) => textOf(message.content)).join("\n"),
    });
    for (const block of request.messages.flatMap((message) => message.content)) {
      const call = block.type === "tool_result" && calls.get(block.tool_use_id);
      if (call && !("text" in call)) Object.assign(call, { isError: !!block.is_error, text: textOf(block.content) });
    }
    const next = script.turns.shift() ?? "done";
    return reply(
      request,
      [typeof next === "function" ? await next() : next].flat().map((step) => toBlock(step, script.agent)),
    );
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    requests,
    calls,
    script: (more) => main.turns = [...more],
    close: () => server.shutdown(),
  };
}
