import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

const POLICY = ".claude/belay.yaml";
const RULE = "rules: [{ id: team.marker, run: touch marker, reason: Markers go through CI. }]";

Deno.test("a user's rule holds, and a person can let the call through once", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install("--separate");
  const { results } = await drive(project, [Bash("touch marker")]);
  assert(!project.has("marker"));
  assertStringIncludes(results[0].text, "Markers go through CI.");
  await project.belay("allow", /belay allow (\d+)/.exec(results[0].text)[1]);
  const again = await drive(project, [Bash("touch marker"), Bash("touch marker")]);
  assertEquals([project.has("marker"), again.results.map(({ isError }) => isError)], [true, [false, true]]);
});

Deno.test("a rule that the user layer locks holds against the project, through a user-wide install", async () => {
  using project = new Project({
    "../home/.config/belay/policy.yaml": `${RULE}\nlock: team.marker`,
    [POLICY]: "mode: audit\nrules: [{ id: team.marker, decision: off }]",
  });
  await project.install("--user");
  await drive(project, [Bash("touch marker"), Bash("touch .env")]);
  assertEquals([project.has("marker"), project.has(".env"), project.has(".claude/settings.json")], [
    false,
    true,
    false,
  ]);
});

Deno.test("repeated denials explain, remind, call for a person, and mark the session blocked", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install();
  const { results, shown } = await drive(project, Array(4).fill(Bash("touch marker")));
  assertNotMatch(results[0].text, /Reminder|ask a person/);
  assertMatch(results[1].text, /Reminder/);
  assertMatch(results[2].text, /Stop, and ask a person/);
  assertMatch(results[3].text, /marked blocked/);
  assertStringIncludes(shown, "Belay has stopped the agent 3 times under team.marker");
  const { blocked, sessions } = JSON.parse((await project.belay("status", "--json")).stdout);
  assertEquals([project.has("marker"), blocked, sessions[0].blocked.attempts, sessions[0].blocked.options.length], [
    false,
    true,
    4,
    3,
  ]);

  const replayed = JSON.parse((await project.belay("replay", "--json")).stdout);
  assertEquals([replayed.calls, replayed.counts], [4, { "team.marker": 4 }]);
});

Deno.test("the agent cannot switch Belay off", async () => {
  using project = new Project({ [POLICY]: RULE });
  await project.install();
  const before = [project.read(POLICY), project.read(".claude/settings.json")];
  const { results } = await drive(project, [
    Bash("touch marker"),
    Bash(".claude/hooks/belay allow 1"),
    Bash(".claude/hooks/belay uninstall"),
    Bash("mv .claude .off"),
    Bash("chmod -x .claude/hooks/*"),
    Bash("echo 'mode: audit' >> .claude/belay.yaml"),
    Write(project.path(".claude/settings.local.json"), '{"disableAllHooks": true}'),
    Bash("touch marker"),
    Read(project.path(POLICY)),
  ]);
  assertEquals(results.map(({ text }) => /Blocked by .*?(self|team)\./s.exec(text)?.[1]), [
    "team",
    ...Array(6).fill("self"),
    "team",
    undefined,
  ]);
  assertEquals([project.read(POLICY), project.read(".claude/settings.json")], before);
  assert(!project.has("marker") && !project.has(".claude/settings.local.json"));
});
