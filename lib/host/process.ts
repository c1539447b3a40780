import type { Env } from "../env.ts";
import { messageOf } from "../text/format.ts";
import { attempt } from "./files.ts";

/** A program to run. No shell reads `argv`. */
export interface ProcessRequest {
  argv: readonly string[];
  cwd?: string;
  env?: Env;
  stdin?: string;
  timeoutMs: number;
}

/** How a program ended. One that could not start has the code 127, as in a shell. */
export interface ProcessResult {
  code: number;
  stdout: string;
  stderr: string;
  timedOut: boolean;
}

const KEPT_CHARS = 2_000_000;
const SAVED = "BELAY_SAVED_";

/** Runs a program in a process group of its own, all of which is killed on a timeout. */
export async function runProcess(request: ProcessRequest, env: Env): Promise<ProcessResult> {
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(request.argv[0], {
      args: request.argv.slice(1),
      cwd: request.cwd,
      clearEnv: true,
      env: userEnvironment({ ...env, ...request.env }),
      stdin: request.stdin === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
  } catch (error) {
    return { code: 127, stdout: "", stderr: messageOf(error), timedOut: false };
  }
  if (request.stdin !== undefined) new Blob([request.stdin]).stream().pipeTo(child.stdin).catch(() => {});

  let timedOut = false;
  const killGroup = (): void => attempt(() => Deno.kill(-child.pid, "SIGKILL"));
  const timer = setTimeout(() => {
    timedOut = true;
    killGroup();
  }, request.timeoutMs);
  const abandon = new AbortController();
  const output = Promise.all([collect(child.stdout, abandon.signal), collect(child.stderr, abandon.signal)]);
  const { code } = await child.status;
  clearTimeout(timer);
  // A daemon that the program left behind may hold the pipes open.
  const linger = setTimeout(() => abandon.abort(), 500);
  const [stdout, stderr] = await output;
  clearTimeout(linger);
  return { code, stdout, stderr, timedOut };
}

async function collect(stream: ReadableStream<Uint8Array>, signal: AbortSignal): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  const write = (chunk: Uint8Array): void => {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > 2 * KEPT_CHARS) text = text.slice(-KEPT_CHARS);
  };
  await stream.pipeTo(new WritableStream({ write }), { signal }).catch(() => {});
  return text;
}

// The launcher sets aside variables that would disturb Deno. The user's own programs get them back.
function userEnvironment(env: Env): Record<string, string> {
  const result: Record<string, string> = {};
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined || env[SAVED + name] !== undefined) continue;
    if (!name.startsWith(SAVED)) result[name] = value;
    else if (value) result[name.slice(SAVED.length)] = value;
  }
  return result;
}
