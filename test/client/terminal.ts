// The interactive client, in a tmux server of its own, against a scripted model on loopback.
import { join } from "@std/path";
import { isOffline, testNeeding } from "../support/needs.ts";
import { openScreen } from "../support/screen.ts";
import { client, clientEnv } from "./drive.ts";
import { startModel } from "./model.ts";

/** Declares a test that opens the client's screen. The interactive client tries the network, so `make test-agents` runs it. */
export function testOnScreen(name, fn) {
  if (isOffline()) testNeeding({ tmux: "tmux" }, `On screen: ${name}`, fn);
  else Deno.test.ignore(`On screen: ${name} (needs: make test-agents)`, fn);
}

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
  if (!isOffline()) throw new Error("Declare this test with testOnScreen.");
  const model = startModel([]);
  const env = { ...clientEnv(project, model), CLAUDE_CODE_DISABLE_OFFICIAL_MARKETPLACE_AUTOINSTALL: "1" };
  env.PATH = `${project.home}/.local/bin:${env.PATH}`;
  skipOnboarding(project, env);
  const argv = [client(), "--permission-mode", "manual", "--allowedTools", "Bash,Write,Edit,Agent", ...args];
  const screen = await openScreen(project, argv, env);
  const { see, pressUntil } = screen;
  const terminal = {
    model,
    see,
    /** Types a prompt, or with `!` a shell command. `turns` is what the model then does. */
    async say(text, turns = []) {
      model.script(turns);
      if (text[0] === "!") await pressUntil("!", /for (shell|bash) mode/);
      const typed = text.replace(/^! /, "");
      await screen.type(typed);
      await see(new RegExp(`${RegExp.escape(typed)} ─`));
      await pressUntil("Enter", new RegExp(`^(?!.*${RegExp.escape(typed)} ─)`));
    },
    /** Answers the dialog that is open. */
    answer: (isYes) => pressUntil(isYes ? "1" : "Escape", /^(?!.*Do you want to)/),
    async [Symbol.asyncDispose]() {
      await screen[Symbol.asyncDispose]();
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
