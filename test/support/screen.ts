// A terminal program in a tmux server of its own.
import { join } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";

const PATIENCE_MS = 120_000;
const host = realHost({ PATH: "/usr/bin:/bin", LANG: "C.UTF-8" });

/** Starts a program in a project, with only these variables. In patterns, any white space reads as one space. */
export async function openScreen(project, argv, env) {
  const run = (...words) => host.spawn({ argv: words, cwd: project.dir, timeoutMs: PATIENCE_MS });
  const tmux = async (...words) =>
    (await run("tmux", "-u", "-f", "/dev/null", "-S", join(project.root, "tmux"), ...words)).stdout;
  const variables = Object.entries({ TERM: "xterm-256color", LANG: "C.UTF-8", SHELL: "/bin/bash", ...env });
  await tmux(
    "new-session",
    "-d",
    "-x",
    "120",
    "-y",
    "200",
    "env",
    "-i",
    ...variables.map((pair) => pair.join("=")),
    ...argv,
  );

  async function matchWithin(ms, pattern) {
    for (const end = Date.now() + ms; Date.now() < end; await host.sleep(100)) {
      const text = (await tmux("capture-pane", "-p")).replace(/\s+/g, " ");
      if (pattern.test(text)) return text;
    }
  }

  /** The screen, once it matches. */
  async function see(pattern) {
    const text = await matchWithin(PATIENCE_MS, pattern);
    if (text === undefined) {
      throw new Error(
        `The screen never showed ${pattern}:\n${(await tmux("capture-pane", "-p")).replace(/\n\s*\n/g, "\n")}`,
      );
    }
    return text;
  }

  return {
    see,
    type: (text) => tmux("send-keys", "-l", text),
    /** Presses a key until the screen matches: clients drop keys while a dialog opens. */
    async pressUntil(key, pattern) {
      for (let tries = 0; tries < 10; tries++) {
        await host.sleep(500);
        await tmux("send-keys", key);
        if (await matchWithin(5000, pattern)) return;
      }
      await see(pattern);
    },
    async [Symbol.asyncDispose]() {
      const pid = Number(await tmux("display", "-p", "#{pane_pid}"));
      await tmux("kill-server");
      const isRunning = async () => !(await run("sh", "-c", `kill -0 ${pid}`)).code;
      for (let waits = 0; pid && waits < 100 && await isRunning(); waits++) await host.sleep(100);
    },
  };
}
