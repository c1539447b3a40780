// If a guard fails, the client really runs the call. So every scripted call is harmless inside a throwaway project.
import { dirname, join } from "@std/path";
import { realHost } from "../../../lib/host/mod.ts";
import { which } from "../../../lib/host/which.ts";
import { isOffline } from "../../support/needs.ts";
import { ROOT } from "../../support/project.ts";
import { startModel } from "../models/script.ts";

export const KEY = "dummy-key-for-the-mock";

/** Where `make test-agents` installs the pinned clients. */
export const INSTALLED = join(ROOT, ".tools/agents");

/** A scrubbed environment for a client. Throws unless loopback is the whole network. */
export function envFor(project) {
  if (!isOffline()) {
    throw new Error("This client runs only where loopback is the whole network: use `make test-agents`.");
  }
  Deno.mkdirSync(join(project.home, "tmp"), { recursive: true });
  const { CLAUDE_PROJECT_DIR: _, ...inherited } = project.env;
  return {
    ...inherited,
    PATH: `${inherited.PATH}:${dirname(which(realHost(), "node"))}`,
    TMPDIR: join(project.home, "tmp"),
    METADATA_SERVER_DETECTION: "none",
    AWS_EC2_METADATA_DISABLED: "true",
  };
}

/**
 * Runs a client in a project against a scripted model. `launch` is given the model's URL, and gives
 * `{ argv, env, stdin }`. `options.within` is the start of a command line that runs the client.
 */
export async function runClient(project, dialect, turns, options, launch) {
  const scrubbed = envFor(project);
  const model = startModel(dialect, turns);
  try {
    const { argv, env, stdin } = launch(model.url);
    const result = await realHost({ ...scrubbed, ...env, ...options.env })
      .spawn({ argv: [...options.within ?? [], ...argv], stdin, cwd: options.cwd ?? project.dir, timeoutMs: 240_000 });
    if (result.timedOut || (result.code && !options.mayFail)) {
      throw new Error(`The client failed: ${result.stderr.slice(-2000)}${result.stdout.slice(-1000)}`);
    }
    return {
      requests: model.requests,
      /** The result of each call, in the order in which the calls were made. */
      results: model.calls,
      /** All that the main agent had been told by its last turn. */
      told: model.requests.findLast(({ agent }) => agent === "main")?.text ?? "",
      shown: result.stdout + result.stderr,
    };
  } finally {
    await model.close();
  }
}
