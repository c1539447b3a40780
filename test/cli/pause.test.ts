import { assertEquals, assertMatch } from "@std/assert";
import { maskOf } from "../../lib/secret-guard/masks.ts";
import { bash, CORE, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const START = { hook_event_name: "SessionStart", source: "startup" };

async function decisions(project, ...events) {
  const all = [];
  for (const event of events) {
    const answer = await project.answer(typeof event === "string" ? bash(event) : event, [...CORE, "secret-mask"]);
    all.push(answer.decision ?? "pass");
  }
  return all;
}

const inMinutes = (minutes) => Date.now() + minutes * 60_000;

Deno.test("allow --for lifts one rule, ends by itself, and is shown and logged", async () => {
  using project = new Project();
  assertMatch((await project.belay("allow", "git.clean", "--for", "1h")).stdout, /git.clean is allowed until/);
  assertEquals(await decisions(project, "git clean -f", "git reset --hard"), ["pass", "deny"]);
  assertMatch((await project.belay("status")).stdout, /git.clean is allowed until .*\sbelay resume\sgit.clean/);
  assertMatch((await project.answer(START, ["secret-mask"])).notice, /git.clean is allowed until .* resume/);
  assertMatch((await project.belay("log")).stdout, /pause +git.clean[^]*deny \(paused\) +git.clean +git clean -f/);
  project.time = inMinutes(61);
  assertEquals(await decisions(project, "git clean -f"), ["deny"]);
  assertEquals((await project.answer({ ...START, session_id: "later" }, ["secret-mask"])).notice, "");
});

Deno.test("a pause lifts denials and asks, but no catastrophic, locked or self rule, until resume", async () => {
  using project = new Project({ [POLICY]: "lock: git.clean" });
  await project.belay("pause", "30m");
  assertEquals(await decisions(project, "git reset --hard", "npm publish", write("CLAUDE.md")), Array(3).fill("pass"));
  const firm = ["rm -rf /", "git clean -f", "cp .claude/hooks/belay /tmp/b", write(".claude/belay/pauses.json")];
  assertEquals(await decisions(project, ...firm), Array(4).fill("deny"));
  assertMatch((await project.belay("resume")).stdout, /Ended: the pause/);
  assertEquals(await decisions(project, "git reset --hard"), ["deny"]);
  assertMatch((await project.belay("log")).stdout, /resume +belay.pause/);
});

Deno.test("what cannot be paused, or is mistyped, is refused and changes nothing", async () => {
  using project = new Project({ [POLICY]: "lock: [git.clean, mode]" });
  const refusals = {
    "pause 30m": /locks "mode"/,
    "pause 30": /such as 30m/,
    "pause 0m": /no length of time/,
    "pause 2d": /over 24h/,
    "allow git.clean --for 1h": /is locked/,
    "allow self.stash --for 1h": /protects Belay itself/,
    "allow self.files --for 1h": /is catastrophic/,
    "allow git.reset-hrad --for 1h": /git.reset-hard/,
  };
  for (const [words, cause] of Object.entries(refusals)) {
    assertMatch((await project.belay(...words.split(" "))).stderr, cause);
  }
  assertEquals(project.has(".claude/belay/pauses.json"), false);
});

Deno.test("a later lock, a broken policy or a damaged file ends a pause's effect", async () => {
  for (const [path, text] of [[POLICY, "lock: mode"], [POLICY, "rules: ["], [".claude/belay/pauses.json", "{"]]) {
    using project = new Project();
    await project.belay("pause", "30m");
    project.write(path, text);
    assertEquals(await decisions(project, "git reset --hard"), ["deny"], text);
  }
});

Deno.test("the agent cannot start a pause, however it is spelled", async () => {
  using project = new Project({ "p.sh": "belay pause 1h", "package.json": { scripts: { p: "belay pause 1h" } } });
  await project.belay("pause", "30m");
  const commands = [
    "belay pause 1h",
    "belay allow --for=1h git.clean",
    "env X=1 nohup ~/.local/bin/belay pause --project . 1h &",
    "bash -c 'be\\lay \"pa\"use 1h'",
    "c=pause; belay $c 1h",
    "echo pause 1h | xargs belay",
    "sh p.sh",
    "npm run p",
    `python3 -c 'import os; os.system("belay pause 1h")'`,
  ];
  for (const command of commands) assertEquals(await decisions(project, command), ["deny"], command);
});

Deno.test("in a pause a mask is still kept out of files, and a budget is still counted", async () => {
  using project = new Project({ [POLICY]: "profiles: [ops]", ".env": "API_TOKEN=made0up1Token2For3Tests\n" });
  await project.belay("pause", "30m");
  assertEquals(await decisions(project, write("a.txt", maskOf("API_TOKEN"))), ["deny"]);
  const restart = async () => (await project.answer(bash("docker restart web"), ["cooldown-guard"])).decision;
  assertEquals([await restart(), await restart(), await restart()], [undefined, undefined, undefined]);
  await project.belay("resume");
  assertEquals(await restart(), "deny");
});

Deno.test("a paused stop gate lets the agent stop, and has all its rounds afterwards", async () => {
  using project = new Project({ [POLICY]: "profiles: [governance]\nhooks: { evidence-gate: { max_rounds: 1 } }" });
  const stop = { hook_event_name: "Stop", last_assistant_message: "The work is done and complete." };
  const decision = async () => (await project.answer(stop, ["evidence-gate"])).decision;
  await project.belay("pause", "30m");
  assertEquals(await decision(), undefined);
  await project.belay("resume");
  assertEquals(await decision(), "block");
});
