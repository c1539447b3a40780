// A project that is still on 0.1, under today's `init --user`. Its wiring and its log entries are the release's own.
// Its executables are silent stand-ins, so whatever is recorded here is recorded by today's build.
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { bash, ROOT } from "../support/project.ts";
import { assertReply } from "./pinned.ts";
import { on, ran, Site } from "./site.ts";
import { restoreSnapshot } from "./snapshot.ts";

const restore = (site, scene) =>
  restoreSnapshot(site, Deno.readTextFileSync(join(ROOT, `test/fixtures/release/ef2d00e/${scene}.txt`)));

async function installBoth(site) {
  await restore(site, "default-install");
  site.write(".claude/hooks/belay", "#!/bin/sh\ncat >/dev/null\n");
  Deno.chmodSync(site.path(".claude/hooks/belay"), 0o755);
  await site.output("init", "--user");
}

Deno.test("beside 0.1, a denial is logged only if that version does not log it", async () => {
  using site = new Site();
  await installBoth(site);
  const { reports: { log } } = await restore(site, "core");
  Deno.removeSync(site.path(".claude/belay/log-spool.json"));
  const added = async () => (await site.report("log")).slice(log.length).map(({ rule }) => rule);

  const { id } = log.find(({ subject }) => subject === "git reset --hard");
  assertReply(await site.fire(bash("git reset --hard")), "deny", `allow ${id}`);
  assertEquals(await added(), []);

  site.write(".claude/belay.yaml", "rules: [{ id: team.reset, run: git reset, reason: Not here. }]\n");
  assertReply(await site.fire(bash("git reset --hard")), "deny", "team.reset");
  assertReply(await site.fire(bash("belay undo --last")), "ask", "undo.restore");
  assertEquals(await added(), ["team.reset", "undo.restore"]);
});

Deno.test("beside 0.1, an ops event is left to that version, wherever it runs", async () => {
  using site = new Site();
  await installBoth(site);
  assertReply(await site.fire(on("SessionStart", { source: "startup" })), "pass", "version 0.1");
  const restart = async (service) => {
    await site.fire(ran(bash(`docker restart ${service}`)), usersCommands);
    return (await site.report("events")).map((event) => event.service);
  };
  const usersCommands = site.commandsFor(ran(bash(""))).filter((command) => command.includes("hook.sh"));
  assertEquals(await restart("web"), []);

  // The client loads the project's settings only at its root, and only if they are valid.
  site.write("packages/shop/index.html", "");
  site.env.CLAUDE_PROJECT_DIR = site.path("packages/shop");
  assertEquals(await restart("shop"), ["shop"]);
  site.env.CLAUDE_PROJECT_DIR = site.dir;
  const settings = site.json(".claude/settings.json");
  site.write(".claude/settings.json", { ...settings, model: 1 });
  assertEquals(await restart("mail"), ["shop", "mail"]);

  // A fresh clone has the wiring, but not the executables.
  site.write(".claude/settings.json", settings);
  Deno.removeSync(site.path(".claude/hooks/belay"));
  assertEquals(await restart("db"), ["shop", "mail", "db"]);
});
