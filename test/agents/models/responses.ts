import { eventStream } from "./script.ts";

function textOf(value) {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(textOf).join("\n");
  return value ? textOf(value.text ?? value.content ?? value.output ?? value.encrypted_content) : "";
}

function toItem(step) {
  const common = { id: `item_${crypto.randomUUID()}`, status: "completed" };
  if (typeof step === "string") {
    const content = [{ type: "output_text", text: step, annotations: [] }];
    return { ...common, type: "message", role: "assistant", content };
  }
  const call = { ...common, call_id: step.id, name: step.tool, namespace: step.namespace };
  return typeof step.input === "string"
    ? { ...call, type: "custom_tool_call", input: step.input }
    : { ...call, type: "function_call", arguments: JSON.stringify(step.input) };
}

/** OpenAI's Responses API, which Codex and Copilot speak. Text as a call's input makes it a free-form call. */
export const RESPONSES = {
  path: /\/v1\/responses$/,
  read: ({ tools = [], input }) => ({
    tools: [...tools, ...input.flatMap((item) => item.tools ?? [])],
    opening: textOf(input.filter((item) => item.content)),
    text: textOf(input),
    results: input.filter((item) => "output" in item).map((item) => [item.call_id, textOf(item.output)]),
  }),
  reply({ model, stream }, steps) {
    const output = steps.map(toItem);
    const usage = { input_tokens: 10, output_tokens: 10, total_tokens: 20 };
    const response = {
      id: `resp_${crypto.randomUUID()}`,
      object: "response",
      model,
      status: "completed",
      output,
      usage,
    };
    if (!stream) return Response.json(response);
    const events = [
      { type: "response.created", response: { ...response, status: "in_progress", output: [] } },
      ...output.flatMap((item, output_index) =>
        ["added", "done"].map((stage) => ({ type: `response.output_item.${stage}`, output_index, item }))
      ),
      { type: "response.completed", response },
    ];
    return eventStream(events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}`));
  },
};
