import { join } from "@std/path";
import { SETUPS } from "../../lib/agents/setups.ts";
import { belay } from "../../lib/belay.ts";
import { respond } from "../../lib/runner/respond.ts";
import { CORE, load, ROOT } from "../support/project.ts";

/** What each real client sent its hooks, by name, as if it had run in the project. */
export function payloadsOf(agent, project) {
  const text = Deno.readTextFileSync(join(ROOT, `test/fixtures/agents/${agent}.json`));
  const all = JSON.parse(text.replaceAll("/home/user/project", project.dir).replaceAll("/home/user", project.home));
  // Belay's plugin adds the folder.
  if (agent === "opencode") { for (const payload of Object.values(all)) payload.directory = project.dir; }
  return all;
}

/** What a client would send before it ran a command. */
export function shellCall(agent, project, command) {
  return SETUPS.find(({ name }) => name === agent).payloadFor(command, project.dir, "session-1");
}

/** The JSON that the hooks answer with, in this process. The call is only data. */
export async function replyTo(agent, project, payload, { env = { BELAY_AGENT: agent }, hooks = CORE, from } = {}) {
  const { CLAUDE_PROJECT_DIR: _, ...inherited } = project.env;
  const host = belay({ ...inherited, PWD: project.dir, ...env });
  const { stdout, stderr, code } = await respond(await load(hooks), () => JSON.stringify(payload), host, from);
  return code ? { code, stderr } : JSON.parse(stdout || "{}");
}

/** The rule that a reply names. */
export function ruleIn(reply) {
  return /(?:Blocked by |Belay \()([\w.-]+)\)?:/.exec(JSON.stringify(reply))?.[1];
}
