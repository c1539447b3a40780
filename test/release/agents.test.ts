import { assert, assertEquals } from "@std/assert";
import { ruleIn, shellCall } from "../agents/payloads.ts";
import { AGENT_INSTALLS, ALL_AGENTS, OWN_AGENT_FILES } from "./install-scenes.ts";
import { pinnedWith, restoreOld, restoreWiring } from "./pinned.ts";
import { Site } from "./site.ts";
import { filesUnder } from "./snapshot.ts";

/** Where each agent looks for hooks: the project's file, and the user's. */
const WIRING = {
  codex: [".codex/hooks.json", "../home/.codex/hooks.json"],
  copilot: [".github/hooks/belay.json", "../home/.copilot/hooks/belay.json"],
  gemini: [".gemini/settings.json", "../home/.gemini/settings.json"],
  opencode: [".opencode/plugins/belay.js", "../home/.config/opencode/plugins/belay.js"],
  cursor: [".cursor/hooks.json", "../home/.cursor/hooks.json"],
};

/** The first command in a file that is wired before a call. In each format it is a JSON string. */
const guardIn = (text) => JSON.parse(/(?<=: ?)"(\\.|[^"\\])* set -- call (\\.|[^"\\])*"/.exec(text)[0]);

/** Every file of the other agents', wherever the site lies. */
function agentFilesOf(site) {
  const paths = filesUnder(site.root).filter((path) => !/\/\.(git|claude|local|config\/belay)\//.test(path));
  return Object.fromEntries(paths.map((path) => [path, site.read(`../${path}`).replaceAll(site.root, "")]));
}

async function assertEachGuards(site, options) {
  delete site.env.CLAUDE_PROJECT_DIR;
  for (const [agent, [project, user]] of Object.entries(WIRING)) {
    for (const path of options.includes("--user") ? [user] : [project, user]) {
      const replies = await Promise.all(["jobctl drain mail", "ls"].map(async (command) => {
        const event = JSON.stringify(shellCall(agent, site, command));
        const { code, stdout, stderr } = await site.spawn(["/bin/sh", "-c", guardIn(site.read(path))], event);
        return [code, ruleIn(stdout), stderr];
      }));
      assertEquals(replies, [[0, "team.drain", ""], [0, undefined, ""]], path);
    }
  }
}

for (const [scene, options] of Object.entries(AGENT_INSTALLS)) {
  const name = ["init --agent", ...options].join(" ");

  pinnedWith({ scene }, `the wiring of ${name} denies and passes with today's executables`, async (site, release) => {
    await restoreWiring(site, release, scene);
    await assertEachGuards(site, options);
  });

  pinnedWith({ scene }, `init upgrades the wiring of ${name} in place`, async (site, release) => {
    await restoreOld(site, release, scene);
    const trusted = site.json(WIRING.codex[1]).hooks;
    // The agents are not named again.
    await site.output("init", ...options);
    await assertEachGuards(site, options);
    const today = site.json(WIRING.codex[1]).hooks;
    for (const [event, hooks] of Object.entries(trusted)) {
      assertEquals(today[event], hooks, `Codex skips a changed ${event} hook in silence, until it is trusted again.`);
    }

    using fresh = new Site();
    for (const [path, text] of Object.entries(OWN_AGENT_FILES)) fresh.write(path, text);
    await fresh.output("init", ...ALL_AGENTS, ...options);
    assertEquals(agentFilesOf(site), agentFilesOf(fresh));
  });

  pinnedWith({ scene }, `uninstall gives back each file that ${name} changed`, async (site, release) => {
    await restoreOld(site, release, scene);
    assert(site.has(WIRING.opencode[1]));
    await site.output("uninstall", ...options);
    using before = new Site();
    for (const [path, text] of Object.entries(OWN_AGENT_FILES)) before.write(path, text);
    assertEquals(agentFilesOf(site), agentFilesOf(before));
  });
}
