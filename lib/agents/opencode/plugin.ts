import { TIMEOUTS } from "../shared/commands.ts";
import type { Wire } from "../shared/setup.ts";

/** The source of the plugin that hands OpenCode's hooks to Belay. It decides nothing itself. */
export function pluginFor(wire: Wire, isManaged: boolean): string {
  return `// Written by \`belay init\`, and removed by \`belay uninstall\`. The rules are in Belay's policy.
import { spawn, spawnSync } from "node:child_process";

const CALL = { seconds: ${TIMEOUTS.before}, command: ${JSON.stringify(wire("PreToolUse"))} };
const START = { seconds: ${TIMEOUTS.other}, command: ${JSON.stringify(wire("SessionStart"))} };
const OTHER = { seconds: ${TIMEOUTS.other}, command: ${JSON.stringify(wire("Stop"))} };
const IS_MANAGED = ${isManaged};
${BODY}`;
}

/** The command that such a plugin runs before a call. */
export function guardIn(source: string): string | undefined {
  const literal = /^const CALL = .*?(".*")/m.exec(source)?.[1];
  return literal && JSON.parse(literal);
}

const BODY = `const IS_HEADLESS = process.argv.includes("run");
// The user's plugin and the project's may both load. The later one acts.
const acting = globalThis[Symbol.for("belay.plugins")] ??= new Map();

function read({ status, stdout, stderr, error }) {
  if (status !== 0) throw new Error(stderr?.trim() || error?.message || "it was ended before it answered");
  return JSON.parse(stdout.trim() || "{}");
}

function run(input, cwd, { seconds, command }) {
  return new Promise((resolve) => {
    const child = spawn("/bin/sh", ["-c", command], { cwd });
    const result = { stdout: "", stderr: "" };
    const end = (more) => (clearTimeout(timer), resolve({ ...result, ...more }));
    const timer = setTimeout(() => (child.kill("SIGKILL"), end({})), seconds * 1000);
    for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => result[name] += text);
    child.on("error", (error) => end({ error })).on("close", (status) => end({ status }));
    child.stdin.on("error", () => {}).end(input);
  });
}

export const Belay = async ({ directory, worktree, client }) => {
  const [key, self, sessions, servers] = [IS_MANAGED + directory, {}, new Map(), []];
  acting.set(key, self);
  const stateOf = (id) => sessions.get(id) ?? sessions.set(id, { id, unsaid: [], calls: new Set() }).get(id);
  const textOf = ({ session }, payload) => JSON.stringify({ ...payload, session, directory, worktree, servers });
  const unsaid = (state) => state.unsaid.splice(0).join("\\n\\n");

  function show(message) {
    if (IS_HEADLESS) console.error(message);
    else client.tui.showToast({ body: { title: "Belay", message, variant: "warning" } }).catch(() => {});
  }

  function heed(state, result, guards) {
    try {
      const reply = read(result);
      if (reply.notice) show(reply.notice);
      if (reply.context) state.unsaid.push(reply.context);
      return reply;
    } catch (error) {
      if (guards) return { reason: "Belay could not check this call: " + error.message };
      show("Belay failed, and the work goes on: " + error.message);
      return {};
    }
  }

  async function ask(state, payload, moment = OTHER) {
    // OpenCode does not wait for an event, so what follows one must.
    await state.busy;
    return heed(state, await run(textOf(state, payload), directory, moment), moment === CALL);
  }

  function stop(state, id) {
    const event = { id, type: "session.idle", properties: { sessionID: state.id } };
    return { hook: "event", input: { event }, lastMessage: state.said, sentBack: state.sentBack };
  }

  function sendBack(state, text) {
    state.resent = text;
    const body = { ...state.speaker, noReply: IS_HEADLESS, parts: [{ type: "text", text }] };
    client.session.prompt({ path: { id: state.id }, body }).catch((error) => show(error.message));
  }

  function stepEnded(state, { id, reason }) {
    state.stopped = reason === "stop" && !state.called;
    state.called = false;
    if (!state.stopped || !IS_HEADLESS) return;
    // A headless run exits as soon as it is idle, so its stop is judged here, with the whole process waiting.
    const options = { input: textOf(state, stop(state, id)), cwd: directory, encoding: "utf8", timeout: OTHER.seconds * 1000 };
    const held = heed(state, spawnSync("/bin/sh", ["-c", OTHER.command], options)).reason;
    state.stopped = false;
    if (held) sendBack(state, held);
  }

  const hooks = {
    config: (config) => void servers.push(...Object.keys(config.mcp ?? {})),
    async "tool.execute.before"(input, output) {
      const state = Object.assign(stateOf(input.sessionID), { called: true });
      const payload = { hook: "tool.execute.before", input, output };
      const namesFiles = input.tool === "task" && String(output.args?.prompt).includes("@");
      for (const one of namesFiles ? [{ ...payload, mentions: true }, payload] : [payload]) {
        const { reason } = await ask(state, one, CALL);
        if (reason) throw new Error(reason);
      }
      state.calls.add(input.callID);
    },
    async "tool.execute.after"(input, output) {
      const state = stateOf(input.sessionID);
      state.calls.delete(input.callID);
      const { shown } = await ask(state, { hook: "tool.execute.after", input, output });
      const items = (output.content ?? []).map((item) => [item.resource ?? item, "text"]);
      const slots = [[output, "output"], ...items].filter(([holder, name]) => typeof holder[name] === "string");
      if (shown) slots.forEach(([holder, name], index) => holder[name] = shown[index]);
      const text = unsaid(state);
      if (text && output.content) output.content.push({ type: "text", text });
      else if (text) output.output += "\\n\\n" + text;
    },
    async "chat.message"(input, output) {
      const state = stateOf(input.sessionID);
      const { agent, model, id: messageID } = output.message;
      state.speaker = { agent, model };
      state.sentBack = output.parts.some(({ text }) => text && text === state.resent);
      if (state.sentBack) return;
      const { reason } = await ask(state, { hook: "chat.message", input, output });
      if (reason) throw (show(reason), new Error(reason));
      const [text, last] = [unsaid(state), output.parts.at(-1)];
      if (!text || !last) return;
      output.parts.push({ id: last.id + "b", sessionID: state.id, messageID, type: "text", text, synthetic: true });
    },
    "experimental.text.complete": (input, output) => void (stateOf(input.sessionID).said = output.text),
    async event(input) {
      const { id, type, properties: { sessionID, info, part } = {} } = input.event;
      if (!sessionID) return;
      if (type === "session.deleted") return void sessions.delete(sessionID);
      const state = stateOf(sessionID);
      if (type === "session.created") state.session = { parentID: info.parentID, agent: info.agent };
      const failed = part?.state?.status === "error" && state.calls.delete(part.callID);
      if (failed || type === "session.created" || type === "permission.asked") {
        state.busy = ask(state, { hook: "event", input }, type === "session.created" ? START : OTHER);
      } else if (part?.type === "step-finish") stepEnded(state, part);
      else if (type === "session.idle" && state.stopped) {
        state.stopped = false;
        const { reason } = await ask(state, stop(state, id));
        // A subagent's report has been handed over by now.
        if (reason && !state.session?.parentID) sendBack(state, reason);
      }
    },
  };
  const ifActing = (hook) => async (...args) => acting.get(key) === self ? await hook(...args) : undefined;
  return Object.fromEntries(Object.entries(hooks).map(([name, hook]) => [name, ifActing(hook)]));
};
`;
