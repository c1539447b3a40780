// If a guard fails, the client really runs the call. So every scripted call is harmless inside a throwaway project.
import { join } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";
import { parseLines, parseObject } from "../../lib/text/json.ts";
import { startModel } from "./model.ts";

export const Bash = (command) => ({ tool: "Bash", input: { command } });
export const Read = (file_path) => ({ tool: "Read", input: { file_path } });
export const Write = (file_path, content = "x\n") => ({ tool: "Write", input: { file_path, content } });
export const Agent = (prompt, turns, input = {}) => ({
  tool: "Agent",
  input: { description: "a task", prompt, subagent_type: "general-purpose", run_in_background: false, ...input },
  turns,
});

const TOOLS = "Bash,Read,Write,Edit,Grep,Monitor,Skill,Agent,TaskCreate,TaskUpdate,EnterWorktree";

/** The path of the pinned real client. */
export function client() {
  const path = Deno.env.get("BELAY_TEST_CLIENT");
  if (!path) throw new Error("BELAY_TEST_CLIENT is not set: run the tests with `make test`.");
  return path;
}

/** The scrubbed environment in which the client talks to a scripted model. */
export function clientEnv(project, model) {
  Deno.mkdirSync(join(project.home, "tmp"), { recursive: true });
  const { CLAUDE_PROJECT_DIR: _, ...env } = project.env;
  return {
    ...env,
    TMPDIR: join(project.home, "tmp"),
    CLAUDE_CONFIG_DIR: join(project.home, ".claude"),
    ANTHROPIC_API_KEY: "dummy-key-for-the-mock",
    ANTHROPIC_BASE_URL: model.url,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    DISABLE_AUTOUPDATER: "1",
    DISABLE_TELEMETRY: "1",
  };
}

/** Runs the client in a project, with a scrubbed environment, against a scripted model on loopback. */
export async function drive(project, turns, { prompt = "go", args = [], launch = [client()], cwd = project.dir } = {}) {
  const model = startModel(turns);
  try {
    const result = await realHost(clientEnv(project, model)).spawn({
      argv: [
        ...launch,
        "-p",
        "--output-format",
        "stream-json",
        "--verbose",
        "--permission-mode",
        "manual",
        "--allowedTools",
        TOOLS,
        ...args,
      ],
      cwd,
      stdin: prompt,
      timeoutMs: 180_000,
    });
    if (result.timedOut || result.code) {
      throw new Error(`The client failed: ${result.stderr}${result.stdout.slice(-1000)}`);
    }
    const requests = model.requests.filter(({ agent }) => agent !== "side");
    return {
      requests,
      /** The result of each call, in the order in which the calls were made. */
      results: [...model.calls.values()],
      /** All that the main agent had been told by its last turn. */
      told: requests.findLast(({ agent }) => agent === "main")?.text ?? "",
      /** What the client showed the user, apart from the conversation. */
      shown: parseLines(result.stdout).filter(({ type }) => type === "system" || type === "result").map((line) =>
        line.content ?? line.text ?? line.result ?? parseObject(line.output)?.systemMessage ?? ""
      ).join("\n"),
    };
  } finally {
    await model.close();
  }
}
