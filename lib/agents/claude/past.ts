import { join } from "@std/path";
import type { Ending, PastEntry, Transcripts } from "../../event/transcripts.ts";
import { attempt } from "../../host/files.ts";
import { asText, type JsonObject, objectsIn, parseObject } from "../../text/json.ts";
import { objectOf } from "../shared/payload.ts";
import { readCall } from "./action.ts";

/** How the error of a call starts if a person, a setting or a hook refused it. Newer clients also mark the line. */
const REFUSALS = [
  /^The user doesn't want to/,
  /^User rejected/,
  /^Permission (for this|to use) /,
  /^Claude requested permissions/,
  /^(Hook )?PreToolUse:/,
  /^(Belay \(|Approval needed for |Blocked by )/,
];
const INTERRUPTION = "[Request interrupted by user";

function textOf(content: unknown): string {
  return asText(content) ?? objectsIn(content).flatMap(({ text }) => asText(text) ?? []).join("\n");
}

function endingOf(result: JsonObject, line: JsonObject): Ending {
  const error = result.is_error ? textOf(result.content) : "";
  if (error.startsWith("<tool_use_error>")) return "dropped";
  const isInterrupted = objectOf(line.toolUseResult).interrupted === true || error.includes(INTERRUPTION);
  return isInterrupted || line.toolDenialKind || REFUSALS.some((start) => start.test(error)) ? "refused" : "ran";
}

/** A slash command is on record in markup, but a hook is told of it as it was typed. */
function asTyped(text: string): string {
  const inTag = (tag: string): string | undefined => new RegExp(`<${tag}>([^]*?)</${tag}>`).exec(text)?.[1];
  return text.startsWith("<command-") ? `${inTag("command-name") ?? ""} ${inTag("command-args") ?? ""}` : text;
}

/** What the person typed, if the line records that. The client also writes lines in the user's name. */
function promptIn(line: JsonObject): string {
  if (line.isMeta || line.isSidechain || line.isCompactSummary || line.promptSource === "system") return "";
  const attachment = objectOf(line.attachment);
  const wasTypedMidTurn = attachment.type === "queued_command" && attachment.commandMode === "prompt";
  if (wasTypedMidTurn) return textOf(attachment.prompt);
  return line.type === "user" ? asTyped(textOf(objectOf(line.message).content)) : "";
}

/** Calls that the client itself refused as malformed are left out. */
function* entriesOf(line: JsonObject): Generator<PastEntry> {
  const moment = { cwd: asText(line.cwd), time: asText(line.timestamp), session: asText(line.sessionId) };
  const prompt = promptIn(line);
  if (prompt) yield { prompt, ...moment };
  for (const block of objectsIn(objectOf(line.message).content)) {
    if (block.type === "tool_result") yield { callId: asText(block.tool_use_id) ?? "", ending: endingOf(block, line) };
    if (block.type !== "tool_use" || line.type !== "assistant") continue;
    const call = attempt(() => readCall(asText(block.id) ?? "", block.name, block.input));
    if (call) yield { call, ...moment };
  }
}

/** Claude Code's transcripts: a JSON Lines file a session or subagent, in a folder a project. */
export const TRANSCRIPTS: Transcripts = {
  folders: ({ env, place }) => [join(env.CLAUDE_CONFIG_DIR || join(place.home, ".claude"), "projects")],
  isOne: (path) => path.endsWith(".jsonl"),
  async *entriesIn(lines): AsyncIterable<PastEntry> {
    for await (const line of lines) yield* entriesOf(parseObject(line) ?? {});
  },
};
