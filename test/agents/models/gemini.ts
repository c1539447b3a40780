import { eventStream } from "./script.ts";

const resultText = ({ response }) => [response.output, response.error].filter(Boolean).join("\n");
const textOf = (parts) =>
  parts.map((part) => part.functionResponse ? resultText(part.functionResponse) : part.text ?? "");

/** The Gemini API. */
export const GEMINI_API = {
  path: /:(streamG|g)enerateContent/,
  otherwise: 200,
  read({ tools = [], contents }) {
    const parts = contents.flatMap((message) => message.parts);
    return {
      tools: tools.flatMap((group) => group.functionDeclarations ?? []),
      opening: textOf(contents[0].parts).join("\n"),
      text: textOf(parts).join("\n"),
      results: parts.flatMap(({ functionResponse: result }) => result ? [[result.id, resultText(result)]] : []),
    };
  },
  reply(_request, steps, url) {
    const parts = steps.map((step) =>
      typeof step === "string" ? { text: step } : { functionCall: { id: step.id, name: step.tool, args: step.input } }
    );
    const reply = {
      candidates: [{ content: { role: "model", parts }, finishReason: "STOP" }],
      usageMetadata: { promptTokenCount: 10, candidatesTokenCount: 10, totalTokenCount: 20 },
    };
    return url.includes(":stream") ? eventStream([`data: ${JSON.stringify(reply)}`]) : Response.json(reply);
  },
};
