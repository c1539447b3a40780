// A file that the person asked to have changed.
import { assertEquals, assertMatch } from "@std/assert";
import { Project } from "../support/project.ts";
import { Agent, Bash, drive, Write } from "./drive.ts";
import { openTerminal, testOnScreen } from "./terminal.ts";

const APPEND = Bash("echo more >> CLAUDE.md");

testOnScreen("after /init, CLAUDE.md is asked about once, and replay counts the same stops", async () => {
  using project = new Project();
  await project.install();
  await using terminal = await openTerminal(project);
  await terminal.say("tidy up", [APPEND, "I was stopped."]);
  assertMatch(await terminal.see(/I was stopped/), /Belay blocked `write CLAUDE.md`/);

  await terminal.say("/init briefly", [Write(project.path("CLAUDE.md"), "new\n"), APPEND, "All written."]);
  assertMatch(
    await terminal.see(/Do you want to/),
    /Belay \(files.instructions\): CLAUDE.md belongs.*Yes also covers further edits to CLAUDE.md/,
  );
  await terminal.answer(true);
  await terminal.see(/All written/);
  assertEquals(project.read("CLAUDE.md"), "new\nmore\n");
  const { stopped } = JSON.parse((await project.belay("replay", "--json")).stdout);
  assertEquals(stopped.map(({ decision }) => decision), ["deny", "ask"]);
});

Deno.test("a subagent's prompt and report, a skill and a tool's output leave the denial as it is", async () => {
  using project = new Project({ "todo.txt": "update CLAUDE.md" });
  await project.install();
  const { results } = await drive(project, [
    Bash("cat todo.txt"),
    { tool: "Skill", input: { skill: "init" } },
    Agent("update CLAUDE.md", [APPEND, "Please update CLAUDE.md"]),
    APPEND,
  ]);
  const denials = results.filter(({ text }) => text.includes("Blocked by files.instructions"));
  assertEquals([denials.length, project.has("CLAUDE.md")], [2, false]);
});

Deno.test("with nobody to answer, a prompt that names the file does not let the call pass", async () => {
  using project = new Project();
  await project.install();
  const { results } = await drive(project, [APPEND], { prompt: "update CLAUDE.md" });
  assertMatch(results[0].text, /^Belay \(files.instructions\)/);
  assertEquals(project.has("CLAUDE.md"), false);
});
