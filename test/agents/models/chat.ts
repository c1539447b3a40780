import { eventStream } from "./script.ts";

const textOf = ({ content }) =>
  typeof content === "string" ? content : (content ?? []).map((part) => part.text ?? "").join("\n");

function toDelta(step, index) {
  if (typeof step === "string") return { content: step };
  const call = { name: step.tool, arguments: JSON.stringify(step.input) };
  return { tool_calls: [{ index, id: step.id, type: "function", function: call }] };
}

/** OpenAI's chat completions, which OpenCode speaks. */
export const CHAT = {
  path: /\/chat\/completions$/,
  read: ({ tools = [], messages }) => ({
    tools: tools.map((tool) => tool.function),
    opening: textOf(messages.find(({ role }) => role === "user")),
    text: messages.map(textOf).join("\n"),
    results: messages.map((message) => [message.tool_call_id, textOf(message)]),
  }),
  reply({ model }, steps) {
    const choices = [
      ...steps.map((step, index) => ({ delta: toDelta(step, index) })),
      { delta: {}, finish_reason: steps.some((step) => step.tool) ? "tool_calls" : "stop" },
    ];
    const chunks = choices.map((choice) => JSON.stringify({ id: "chat", model, choices: [{ index: 0, ...choice }] }));
    return eventStream([...chunks, "[DONE]"].map((chunk) => `data: ${chunk}`));
  },
};
