import { attempt, type Files } from "../../host/files.ts";
import { asText, isObject, type JsonObject, objectsIn, parseObject } from "../../text/json.ts";

function assistantBlocks(entry: JsonObject | undefined): JsonObject[] {
  return entry?.type === "assistant" && isObject(entry.message) ? objectsIn(entry.message.content) : [];
}

/** The agent's last message in a transcript. */
export function lastMessageIn(path: string, files: Files): string {
  const lines = (path && attempt(() => files.read(path))?.split("\n")) || [];
  const last = lines.findLast((line) => line.includes('"assistant"') && assistantBlocks(parseObject(line)).length);
  return assistantBlocks(parseObject(last)).map((block) => asText(block.text) ?? "").join("\n");
}
