import type { PastCall } from "../../event/transcripts.ts";
import { attempt, type Files } from "../../host/files.ts";
import { asText, isObject, type JsonObject, objectsIn, parseObject } from "../../text/json.ts";
import { readCall } from "./action.ts";

function assistantBlocks(entry: JsonObject | undefined): JsonObject[] {
  return entry?.type === "assistant" && isObject(entry.message) ? objectsIn(entry.message.content) : [];
}

/** The agent's last message in a transcript. */
export function lastMessageIn(path: string, files: Files): string {
  const lines = (path && attempt(() => files.read(path))?.split("\n")) || [];
  const last = lines.findLast((line) => line.includes('"assistant"') && assistantBlocks(parseObject(line)).length);
  return assistantBlocks(parseObject(last)).map((block) => asText(block.text) ?? "").join("\n");
}

/** The tool calls in one line of a transcript. Those that the client itself refused as malformed are left out. */
export function callsIn(line: string): PastCall[] {
  const entry = line.includes('"tool_use"') ? parseObject(line) : undefined;
  return assistantBlocks(entry).filter((block) => block.type === "tool_use").flatMap((block) => {
    const call = attempt(() => readCall(asText(block.id) ?? "", block.name, block.input));
    return call
      ? { call, cwd: asText(entry?.cwd), time: asText(entry?.timestamp), session: asText(entry?.sessionId) }
      : [];
  });
}
