import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { Bash, drive } from "../client/drive.ts";
import { bash, call } from "../support/project.ts";
import { assertHolds, assertNoneLost, assertReply, pinned, pinnedWith, restoreOld, restoreWiring } from "./pinned.ts";
import { folderOf, INSTALLS, OWN_SETTINGS } from "./install-scenes.ts";
import { on, SILENCE, Site } from "./site.ts";

const [OWN_HOOK] = OWN_SETTINGS.hooks.PreToolUse[0].hooks;
// These denied templates such as .env.example, so an upgrade replaces them.
const NARROWED = ["Read(.env.*)", "Read(*credentials*)"];
const scopeOf = (scene) => INSTALLS[scene].filter((option) => option === "--user");

async function assertGuards(site) {
  assertReply(await site.fire(bash("jobctl drain mail")), "deny", "team.drain");
  assertReply(await site.fire(call("Read", { file_path: site.path(".env") })), "deny", "files.env");
  assertEquals(await site.fire(bash("ls")), SILENCE);
}

/** The hooks in a site's settings, wherever the site lies. */
function wiringOf(site) {
  const hooks = [site.dir, site.home].map((folder) => `${folder}/.claude/settings.json`)
    .map((path) => site.has(path) && site.json(path).hooks);
  return JSON.parse(JSON.stringify(hooks).replaceAll(site.root, ""));
}

for (const [scene, options] of Object.entries(INSTALLS)) {
  const name = `a ${scene.replace("-", " ")}`;

  pinnedWith({ scene }, `the wiring of ${name} denies and passes with today's executables`, async (site, release) => {
    await restoreWiring(site, release, scene);
    await assertGuards(site);
    const push = bash("git push --force origin main", { hook_event_name: "PreSkillShellCommand" });
    assertReply(await site.fire(push), "deny", "git.force-push");
    assertReply(await site.fire(on("SessionStart", { source: "startup" })), "pass");
  });

  pinnedWith({ scene }, `init upgrades ${name} in place`, async (site, release) => {
    const { reports } = await restoreOld(site, release, scene);
    const folder = folderOf(site, scene);
    const { hooks: _, permissions = {}, ...others } = site.json(`${folder}/settings.json`);
    const oldCommands = site.commandsFor(bash(""));
    // The profiles are not named again: the policy file has them.
    await site.output("init", ...options.slice(0, options.indexOf("--profile")));

    await assertGuards(site);
    assertHolds(await site.report("log", "--rule", "team.*"), [...reports.log, { rule: "team.drain" }]);
    assertHolds(site.json(`${folder}/settings.json`), others);
    for (const [tier, rules] of Object.entries(permissions)) {
      const kept = rules.filter((rule) => !NARROWED.includes(rule));
      assertNoneLost(site.json(`${folder}/settings.json`).permissions[tier], kept);
    }
    const rules = `${folder}/rules/belay-governance.md`;
    assertEquals(site.read(rules)?.includes("## Anti-patterns"), scene === "default-install" || undefined);
    assertEquals(NARROWED.filter((rule) => site.read(`${folder}/settings.json`).includes(rule)), []);
    assert(site.read(`${folder}/.gitignore`).startsWith("/notes.md\n"));
    assertNoneLost((await site.report("status")).profiles, options.at(-1).split(","));
    assertEquals((await site.report("doctor")).findings.filter(({ status }) => status === "fail"), []);
    // A session that was already running still has the old commands.
    assertReply(await site.fire(bash("git clean -f"), oldCommands), "deny", "git.clean");

    using fresh = new Site();
    if (oldCommands.includes(OWN_HOOK.command)) fresh.write(`${folderOf(fresh, scene)}/settings.json`, OWN_SETTINGS);
    await fresh.output("init", ...options);
    assertEquals(wiringOf(site), wiringOf(fresh));
    assertEquals(site.commandsFor(bash("")).includes(OWN_HOOK.command), oldCommands.includes(OWN_HOOK.command));
  });

  pinnedWith({ scene }, `uninstall takes out all that ${name} added, and nothing else`, async (site, release) => {
    const { executables } = await restoreOld(site, release, scene);
    const folder = folderOf(site, scene);
    const hadOwn = site.commandsFor(bash("")).includes(OWN_HOOK.command);
    await site.output("uninstall", ...scopeOf(scene));
    const settings = `${folder}/settings.json`;
    assertEquals(site.has(settings) && site.json(settings), hadOwn && OWN_SETTINGS);
    assertEquals(site.read(`${folder}/.gitignore`), "/notes.md\n");
    // A standalone build does not know the shared runtime.
    assertEquals(executables.filter((path) => !path.endsWith("/deno") && site.has(join(site.root, path))), []);
  });
}

pinned("an upgrade does not bring back a permission rule that the user deleted", async (site, release) => {
  await restoreOld(site, release, "default-install");
  const settings = site.json(".claude/settings.json");
  const { ask } = settings.permissions;
  assert(ask.includes("Write(*)"));
  const permissions = { ...settings.permissions, ask: ask.filter((rule) => rule !== "Write(*)") };
  site.write(".claude/settings.json", { ...settings, permissions });
  await site.output("init");
  assertEquals(site.json(".claude/settings.json").permissions.ask, permissions.ask);
});

pinned("after an upgrade, the real client is held once, in a subfolder too", async (site, release) => {
  await restoreOld(site, release, "user-install");
  Object.assign(site.env, { BELAY_RESIDENT: "" });
  site.write("packages/web/index.html", "");
  site.program("jobctl", "touch drained");
  await site.output("init", "--user");
  await site.output("init");
  const before = (await site.report("log", "--rule", "team.*")).length;
  const turns = [Bash("touch marker"), Bash("jobctl drain mail")];
  const { results } = await drive(site, turns, { cwd: site.path("packages/web") });
  assert(results[1].text.includes("Blocked by team.drain"));
  assertEquals(["marker", "drained"].map((name) => site.has(`packages/web/${name}`)), [true, false]);
  assertEquals((await site.report("log", "--rule", "team.*")).length, before + 1);
});

const ENROLLED = { scene: "agents-install" };

pinnedWith(ENROLLED, "an enrolment holds with the project's files gone, and nowhere else", async (site, release) => {
  await restoreWiring(site, release, "default-install");
  for (const path of ["settings.json", "belay.yaml", "hooks"]) {
    Deno.removeSync(site.path(`.claude/${path}`), { recursive: true });
  }
  assertReply(await site.fire(bash("jobctl drain mail")), "deny", "team.drain", "its last copy holds");
  site.git("init", "-q", "../other");
  site.env.CLAUDE_PROJECT_DIR = site.path("../other");
  assertEquals(await site.fire(bash("git push --force origin main", { cwd: site.path("../other") })), SILENCE);
});

pinnedWith(ENROLLED, "an upgrade in one repository leaves another enrolled and guarded", async (site, release) => {
  await restoreOld(site, release, "default-install");
  site.git("init", "-q", "../other");
  await site.output("init", "--project", site.path("../other"));
  await assertGuards(site);
  await site.output("uninstall", "--project", site.path("../other"));
  Deno.removeSync(site.path(".claude/settings.json"));
  Deno.removeSync(site.path(".claude/hooks"), { recursive: true });
  await assertGuards(site);
});
