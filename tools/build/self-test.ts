// Tries built executables as a user would, in a throwaway home. The calls that they are handed are only data.
import { join } from "@std/path";
import { allHooks } from "../../hooks/mod.ts";
import { denialIn } from "../../lib/agents/claude/answer.ts";
import { payloadFor } from "../../lib/agents/claude/event.ts";
import { readSettings } from "../../lib/agents/claude/settings.ts";
import { entriesIn } from "../../lib/agents/claude/wiring.ts";
import type { Hook, Permission } from "../../lib/hook/hook.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import type { ProcessResult } from "../../lib/host/process.ts";
import { RELAY } from "../../lib/place/layout.ts";
import { userFolders } from "../../lib/place/user.ts";
import { residentsIn, stopResidents } from "../../lib/resident/status.ts";
import type { Abilities } from "../../lib/runner/self-test.ts";
import { ROOT } from "./deno.ts";

const POLICY = `profiles: [quality]
hooks: { tdd-guard: off }
rules:
  - { id: trial.pattern, in: src/, forbid_pattern: "(ab)+c", reason: A trial. }
`;
const RESIDENT_WAIT_MS = 30_000;

/** A throwaway repository and home. */
interface Site {
  home: string;
  project: string;
  run(argv: string[], stdin?: string, env?: Record<string, string>): Promise<ProcessResult>;
  /** The event before a shell call. */
  call(line: string): string;
}

function siteIn(root: string): Site {
  const [home, project] = [join(root, "home"), join(root, "project")];
  diskFiles.makeFolder(home);
  diskFiles.write(join(project, ".git/HEAD"), "ref: refs/heads/work\n");
  const host = realHost({
    PATH: "/usr/bin:/bin",
    HOME: home,
    CLAUDE_PROJECT_DIR: project,
    BELAY_RESIDENT: "off",
    BELAY_MANAGED_POLICY: join(root, "none.yaml"),
  });
  return {
    home,
    project,
    run: (argv, stdin = "", env = {}) => host.spawn({ argv, cwd: project, stdin, env, timeoutMs: 120_000 }),
    call: (line) =>
      JSON.stringify({
        ...payloadFor("run", line, { cwd: project, session: "trial" }),
        tool_use_id: crypto.randomUUID(),
      }),
  };
}

function expect(holds: boolean, what: string, { code, stdout, stderr }: ProcessResult): void {
  if (!holds) throw new Error(`${what}. It exited with ${code} and said: ${(stdout + stderr).trim().slice(0, 400)}`);
}

function expectDenial(rule: string, result: ProcessResult, who: string): void {
  expect(!!denialIn(result)?.includes(rule), `${who} gave no denial by ${rule}`, result);
}

function expectPass(result: ProcessResult, who: string): void {
  expect(result.code === 0 && result.stdout + result.stderr === "", `${who} did not pass a call in silence`, result);
}

async function tryAbilities(site: Site, path: string, permissions: readonly Permission[]): Promise<void> {
  const granted = (name: Permission): string => permissions.includes(name) ? "works" : "NotCapable";
  const wanted: Abilities = { database: "works", pattern: "works", socket: granted("net"), process: granted("run") };
  const result = await site.run([path, "--self-test"]);
  expect(result.stdout.trim() === JSON.stringify(wanted), `${path} should say ${JSON.stringify(wanted)}`, result);
}

async function tryHook(site: Site, path: string, { guard, permissions }: Hook): Promise<void> {
  await tryAbilities(site, path, permissions);
  expectPass(await site.run([path], site.call("ls")), path);
  if (!guard) return;
  const result = await site.run([path], "no event");
  expect(/belay\.\w+/.test(denialIn(result) ?? ""), `${path} did not deny an unreadable event`, result);
}

/** Hands a shell call's event to the command that `init` wired. */
function wiredIn(site: Site, env?: Record<string, string>): (line: string) => Promise<ProcessResult> {
  const [{ command }] = entriesIn(readSettings(diskFiles, join(site.project, ".claude/settings.json")))
    .filter(({ event }) => event === "PreToolUse");
  return (line) => site.run(["/bin/sh", "-c", command], site.call(line), env);
}

async function tryResident(site: Site): Promise<void> {
  const wired = wiredIn(site, { BELAY_RESIDENT: "" });
  const first = await wired("ls");
  const isServing = (): boolean => residentsIn(diskFiles, site.home).length > 0;
  for (const end = Date.now() + RESIDENT_WAIT_MS; !isServing() && Date.now() < end;) await realHost().sleep(50);
  expect(isServing(), "belay started no resident process", first);
  // With no way to start a fresh process, any answer is the resident one's.
  const relay = join(userFolders(site.home).executables, RELAY);
  const text = Deno.readTextFileSync(relay).replace(/^b_launch\(\) \{$/m, "$& exit 9");
  // Under an emulator its first answer takes longer than a front would wait.
  diskFiles.write(relay, text.replace(/(b_resident_seconds)=\d+/, "$1=100"));
  expectDenial("git.clean", await wired("git clean -f"), "The resident process");
  expectPass(await wired("ls"), "The resident process");
}

async function tryBelay(site: Site, path: string): Promise<void> {
  await tryAbilities(site, path, []);
  diskFiles.write(join(site.project, ".claude/belay.yaml"), POLICY);
  const installed = await site.run([path, "init"]);
  expect(installed.code === 0, `${path} init failed`, installed);
  const wired = wiredIn(site);
  expectDenial("git.clean", await wired("git clean -f"), path);
  expectPass(await wired("ls"), path);
  expectDenial("trial.pattern", await wired("echo ababc > src/a.ts"), path);
  const log = await site.run([path, "log", "--json", "--rule", "git.clean"]);
  expect(log.stdout.includes("git clean -f"), `${path} kept no row of its denial`, log);
  await tryResident(site);
}

/** Tries each named executable of a folder, and throws at the first thing that does not work. */
export async function selfTest(folder: string, names: readonly string[]): Promise<void> {
  // Not the temp folder, from which a machine may run no program.
  diskFiles.makeFolder(join(ROOT, ".tools"));
  const root = Deno.realPathSync(Deno.makeTempDirSync({ dir: join(ROOT, ".tools"), prefix: "self-test-" }));
  const site = siteIn(join(root, "belay"));
  try {
    if (names.includes("belay")) await tryBelay(site, join(folder, "belay"));
    for (const hook of allHooks().filter(({ name }) => names.includes(name))) {
      await tryHook(siteIn(join(root, hook.name)), join(folder, hook.name), hook);
    }
  } catch (cause) {
    throw new Error(`The self-test failed: ${(cause as Error).message}`, { cause });
  } finally {
    await stopResidents(realHost(), residentsIn(diskFiles, site.home));
    diskFiles.removeTree(root);
  }
}
