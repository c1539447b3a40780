import { attempt, type Files } from "../../host/files.ts";
import { asText, isObject, type JsonObject, objectsIn, parseObject } from "../../text/json.ts";

function assistantBlocks(entry: JsonObject | undefined): JsonObject[] {
  return entry?.type === "assistant" && isObject(entry.message) ? objectsIn(entry.message.content) : [];
}

function linesIn(path: string, files: Files): string[] {
  return (path && attempt(() => files.read(path))?.split("\n")) || [];
}

/** Whether the client sent itself a prompt. Every line of a turn has the prompt's id, and the first is the prompt. */
export function wasAutomatic(promptId: string, path: string, files: Files): boolean {
  const first = linesIn(path, files).find((line) => line.includes(`"promptId":${JSON.stringify(promptId)}`));
  return parseObject(first)?.promptSource === "system";
}

/** The agent's last message in a transcript. */
export function lastMessageIn(path: string, files: Files): string {
  const last = linesIn(path, files).findLast((line) =>
    line.includes('"assistant"') && assistantBlocks(parseObject(line)).length
  );
  return assistantBlocks(parseObject(last)).map((block) => asText(block.text) ?? "").join("\n");
}
