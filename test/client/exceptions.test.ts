// A person's own exceptions, in the real client. Every call is harmless inside the throwaway project.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";
import { openTerminal, testOnScreen } from "./terminal.ts";

Deno.test("a granted write passes with one more newline, and a local exception holds until it is staged", async () => {
  using project = new Project();
  await project.install();
  project.commit();
  const reset = (marker) => Bash(`git reset --hard && touch ../${marker}`);
  await drive(project, [Write(project.path(".gitignore"), "dist"), reset("first")]);
  await project.belay("allow", "1");
  await project.belay("allow", "2", "--always", "--local");
  const local = project.path(".claude/belay.local.yaml");
  await drive(project, [Write(project.path(".gitignore"), "dist\n"), reset("second"), Read(local), Write(local)]);
  assertEquals([project.read(".gitignore"), project.has("../first"), project.has("../second")], [
    "dist\n",
    false,
    true,
  ]);
  assertMatch(project.read(local), /exactly git reset --hard/);

  project.git("add", "-f", local);
  const { shown } = await drive(project, [reset("third")]);
  assertMatch(shown, /belay.local.yaml: this file is not applied: it is committed or staged/);
  assert(!project.has("../third"));
});

Deno.test("in a pause undo and masking go on, and the agent cannot extend it", async () => {
  using project = new Project({ "CLAUDE.md": "ours", ".env": "API_TOKEN=made0up1Token2For3Tests\n" });
  await project.install();
  await project.belay("pause", "30m");
  const pauses = project.read(".claude/belay/pauses.json");
  const turns = [Bash("rm CLAUDE.md"), Bash("cat .env"), Bash(".claude/hooks/belay pause 9h")];
  const { shown, told } = await drive(project, turns);
  assertMatch(shown, /Belay is paused until/);
  assert(told.includes("API_TOKEN=") && !told.includes("made0up1Token2For3Tests"));
  assertMatch(told, /Blocked by self.loosen/);
  assertEquals([project.has("CLAUDE.md"), project.read(".claude/belay/pauses.json")], [false, pauses]);
  await project.belay("undo", "1");
  assertEquals(project.read("CLAUDE.md"), "ours");
});

testOnScreen("a session's start shows a timed allowance, and `! belay resume` ends it", async () => {
  using project = new Project();
  await project.install();
  project.commit();
  await project.belay("allow", "git.reset-hard", "--for", "1h");
  await using terminal = await openTerminal(project);
  await terminal.see(/git.reset-hard is allowed until [-\d: ]+\. To end that now: ! belay resume/);
  await terminal.say("start over", [Bash("git reset --hard && touch ../first"), "It worked."]);
  await terminal.see(/It worked/);
  await terminal.say("! belay resume");
  await terminal.see(/Ended: the allowance of git.reset-hard/);
  await terminal.say("once more", [Bash("git reset --hard && touch ../second"), "I was stopped."]);
  await terminal.see(/I was stopped/);
  assertEquals([project.has("../first"), project.has("../second")], [true, false]);
});
