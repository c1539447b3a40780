import { resolve } from "@std/path";
import type { Call } from "../call.ts";

/** The names under which Task looks for its file. */
export const TASKFILES = "Taskfile.yml taskfile.yml Taskfile.yaml taskfile.yaml Taskfile.dist.yml Taskfile.dist.yaml";

/** The folder that make works in, after each `-C`. */
export function makeFolder(call: Call): string {
  return resolve(call.run.cwd, ...call.line.values("--directory"));
}
