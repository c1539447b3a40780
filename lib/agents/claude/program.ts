// What the installed client can say of itself. Neither command needs an account or the network.
import type { Finding } from "../../doctor-finding.ts";
import { which } from "../../host/which.ts";
import type { Workspace } from "../../rules/context.ts";

/** The oldest client in which all of Belay holds. */
export const OLDEST_CLIENT = "2.1.353";

/** What a client misses if it is older than each version. */
const MISSED: readonly (readonly [string, string])[] = [
  [OLDEST_CLIENT, "a skill's inline commands may run unchecked"],
  ["2.1.300", "a call may run if its hook is killed"],
  ["2.1.101", "it drops the whole settings file, so nothing is held"],
];

async function ask(where: Workspace, word: string): Promise<string | undefined> {
  const program = which(where, "claude");
  const env = {
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    DISABLE_AUTOUPDATER: "1",
    NO_COLOR: "1",
    npm_config_update_notifier: "false",
  };
  return program && (await where.spawn({ argv: [program, word], cwd: where.place.cwd, env, timeoutMs: 15_000 })).stdout;
}

/** Whether the client on PATH is new enough. */
export async function checkClient(where: Workspace): Promise<Finding> {
  const version = /\d+\.\d+\.\d+/.exec(await ask(where, "--version") ?? "")?.[0];
  const check = "client";
  if (!version) return { status: "ok", check, detail: `claude is not on PATH; Belay needs ${OLDEST_CLIENT} or later` };
  const missed = MISSED.filter(([since]) => version.localeCompare(since, "en", { numeric: true }) < 0);
  if (!missed.length) return { status: "ok", check, detail: `Claude Code ${version}` };
  return {
    status: missed.length === MISSED.length ? "fail" : "warn",
    check,
    detail: `Claude Code ${version} is older than ${OLDEST_CLIENT}: ${missed.map(([, what]) => what).join("; ")}`,
    fix: "Run `claude update`.",
  };
}

/** The faults for which the client itself drops a settings file, by path. */
export async function faultsFoundByClient(where: Workspace): Promise<Map<string, string[]>> {
  const section = /^Invalid settings\n([^]*?)(\n\n|$(?![^]))/m.exec(await ask(where, "doctor") ?? "")?.[1] ?? "";
  const faults = [...section.matchAll(/^- (\/.*?) › (.*)/gm)]
    // For these it skips only the one entry.
    .filter(([, , fault]) => !/^hooks\.(?!PreToolUse)|was (ignored|skipped)/.test(fault));
  return new Map([...Map.groupBy(faults, ([, path]) => path)].map(([path, all]) => [path, all.map((one) => one[2])]));
}
