import { resolve } from "@std/path";
import type { Env } from "../../env.ts";
import { type EventName, eventOf, type HookEvent } from "../../event/event.ts";
import { asText, type JsonObject, objectsIn, textsIn } from "../../text/json.ts";
import { isSentBack } from "../shared/answer.ts";
import { endedWith, nameIn, objectOf, type Payload, payloadOf } from "../shared/payload.ts";
import { readMentions, readOpenCodeCall } from "./tools.ts";

const EVENTS: Readonly<Record<string, EventName>> = {
  "tool.execute.before": "PreToolUse",
  "tool.execute.after": "PostToolUse",
  "message.part.updated": "PostToolUseFailure",
  "chat.message": "UserPromptSubmit",
  "session.created": "SessionStart",
  "session.idle": "Stop",
  "permission.asked": "Notification",
};

const IN_SUBAGENT: Partial<Record<EventName, EventName>> = {
  SessionStart: "SubagentStart",
  UserPromptSubmit: "Other",
  Stop: "SubagentStop",
};

/** The texts that the model is shown of a result: a tool's own, or an MCP server's. */
function shownOf({ output, content }: JsonObject): string[] {
  const texts = objectsIn(content).map(({ text, resource }) => text ?? objectOf(resource).text);
  return [output, ...texts].filter((text) => typeof text === "string");
}

function callIn({ all, text }: Payload, name: EventName, start: string): Partial<HookEvent> {
  const input = objectOf(all.input), output = objectOf(all.output);
  const part = objectOf(objectOf(objectOf(input.event).properties).part), state = objectOf(part.state);
  const args = objectOf(input.args ?? output.args ?? state.input);
  const id = asText(input.callID ?? part.callID) ?? "";
  const announced = { id, tool: input.tool ?? part.tool, input: args, past: name !== "PreToolUse" };
  const call = all.mentions
    ? readMentions({ ...announced, id: `${id}/mentions` }, text("worktree") || start)
    : readOpenCodeCall(announced, textsIn(all.servers));
  const metadata = objectOf(output.metadata);
  return {
    call,
    cwd: resolve(start, call.kind === "shell" && asText(args.workdir) || "."),
    output: () => shownOf(output),
    error: asText(state.error) ?? "",
    interrupted: /^(The user rejected|Tool execution aborted)/.test(asText(state.error) ?? ""),
    startedAgent: asText(metadata.sessionId),
    ...call.kind === "shell" && endedWith(metadata.exit, shownOf(output).join("\n")),
  };
}

/**
 * Reads what Belay's plugin sends: one of OpenCode's hooks as `{ hook, input, output }`, with what only the plugin
 * knows beside it. Throws, with the cause, on what is no event.
 */
export function readEvent(json: unknown, env: Env): HookEvent {
  const payload = payloadOf(json);
  const { all, text } = payload;
  const input = objectOf(all.input), event = objectOf(input.event), properties = objectOf(event.properties);
  const own = nameIn(EVENTS, asText(event.type) ?? text("hook"));
  const session = asText(input.sessionID ?? properties.sessionID) ?? "unknown";
  const info = objectOf(all.session ?? properties.info);
  const prompt = objectsIn(objectOf(all.output).parts).flatMap(({ text, synthetic }) =>
    synthetic ? [] : asText(text) ?? []
  ).join("\n");
  const name = isSentBack(prompt) ? "Other" : (info.parentID ? IN_SUBAGENT[own] : undefined) ?? own;
  const start = text("directory") || env.PWD || "/";
  return eventOf({
    name,
    client: "opencode",
    cannotAsk: true,
    session: asText(info.parentID) ?? session,
    cwd: start,
    start,
    agent: info.parentID ? { id: session, type: asText(info.agent) ?? "" } : undefined,
    wiring: env.BELAY_WIRING,
    sentAt: asText(event.id ?? objectOf(objectOf(all.output).message).id) ?? "",
    prompt,
    lastMessage: () => text("lastMessage"),
    wasSentBack: all.sentBack === true,
    notification: { title: "Permission needed", body: textsIn([properties.permission, properties.patterns]).join(" ") },
    ...name.includes("ToolUse") && callIn(payload, name, start),
  });
}
