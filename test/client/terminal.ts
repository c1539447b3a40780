// The interactive client, in a tmux server of its own, against a scripted model on loopback.
import { join } from "@std/path";
import { realHost } from "../../lib/host/mod.ts";
import { client, clientEnv } from "./drive.ts";
import { startModel } from "./model.ts";

const PATIENCE_MS = 90_000;
const host = realHost({ PATH: "/usr/bin:/bin", LANG: "C.UTF-8" });

/** Skips the first-run questions about the theme, the key and the folder. */
function skipOnboarding(project, env) {
  project.write(join(env.CLAUDE_CONFIG_DIR, ".claude.json"), {
    hasCompletedOnboarding: true,
    theme: "dark",
    customApiKeyResponses: { approved: [env.ANTHROPIC_API_KEY.slice(-20)], rejected: [] },
    projects: { [project.dir]: { hasTrustDialogAccepted: true, hasCompletedProjectOnboarding: true } },
  });
}

/** Starts the client, and waits for its prompt. Shell and file tools need no approval but Belay's. */
export async function openTerminal(project, args = []) {
  const model = startModel([]);
  const env = { ...clientEnv(project, model), TERM: "xterm-256color", LANG: "C.UTF-8", SHELL: "/bin/bash" };
  env.PATH = `${project.home}/.local/bin:${env.PATH}`;
  skipOnboarding(project, env);
  const tmux = async (...words) => {
    const argv = ["tmux", "-u", "-f", "/dev/null", "-S", join(project.root, "tmux"), ...words];
    return (await host.spawn({ argv, cwd: project.dir, timeoutMs: PATIENCE_MS })).stdout;
  };
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const launch = [client(), "--permission-mode", "manual", "--allowedTools", "Bash,Write,Edit,Agent", ...args];
  await tmux("new-session", "-d", "-x", "120", "-y", "200", "env", "-i", ...variables, ...launch);

  /** The screen, once it matches. Line breaks and runs of spaces read as one space. */
  async function see(pattern) {
    let screen = "";
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await host.sleep(100)) {
      screen = await tmux("capture-pane", "-p");
      if (pattern.test(screen.replace(/\s+/g, " "))) return screen.replace(/\s+/g, " ");
    }
    throw new Error(`The screen never showed ${pattern}:\n${screen.replace(/\n{3,}/g, "\n\n")}`);
  }

  /** Presses a key until the screen matches: the client drops keys while a dialog opens. */
  async function pressUntil(key, pattern) {
    for (let tries = 0; tries < 20; tries++) {
      await host.sleep(400);
      await tmux("send-keys", key);
      for (let looks = 0; looks < 15; looks++, await host.sleep(100)) {
        if (pattern.test((await tmux("capture-pane", "-p")).replace(/\s+/g, " "))) return;
      }
    }
    await see(pattern);
  }

  const terminal = {
    model,
    see,
    /** Types a prompt, or with `!` a shell command. `turns` is what the model then does. */
    async say(text, turns = []) {
      model.script(turns);
      if (text[0] === "!") await pressUntil("!", /for (shell|bash) mode/);
      const typed = text.replace(/^! /, "");
      await tmux("send-keys", "-l", typed);
      await see(new RegExp(`${RegExp.escape(typed)} ─`));
      await pressUntil("Enter", new RegExp(`^(?!.*${RegExp.escape(typed)} ─)`));
    },
    /** Answers the dialog that is open. */
    answer: (isYes) => pressUntil(isYes ? "1" : "Escape", /^(?!.*Do you want to)/),
    async [Symbol.asyncDispose]() {
      const pid = Number(await tmux("display", "-p", "#{pane_pid}"));
      await tmux("kill-server");
      const isRunning = async () =>
        !(await host.spawn({ argv: ["sh", "-c", `kill -0 ${pid}`], cwd: "/", timeoutMs: 5000 })).code;
      for (let waits = 0; pid && await isRunning() && waits < 100; waits++) await host.sleep(100);
      await model.close();
    },
  };
  try {
    await see(/for shortcuts|manual mode/);
  } catch (error) {
    await terminal[Symbol.asyncDispose]();
    throw error;
  }
  return terminal;
}
