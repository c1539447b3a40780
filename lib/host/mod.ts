import type { Env } from "../env.ts";
import { diskFiles, type Files } from "./files.ts";
import { type ProcessRequest, type ProcessResult, runProcess } from "./process.ts";

/** The outside world, as handlers get it. Tests pass their own. */
export interface Host {
  env: Env;
  files: Files;
  /** The folder in which the hook was started. */
  cwd(): string;
  now(): Date;
  sleep(milliseconds: number): Promise<void>;
  spawn(request: ProcessRequest): Promise<ProcessResult>;
}

/** The machine that this process runs on. */
export function realHost(env: Env = Deno.env.toObject()): Host {
  return {
    env,
    files: diskFiles,
    cwd: () => Deno.cwd(),
    now: () => new Date(),
    sleep: (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
    spawn: (request) => runProcess(request, env),
  };
}
