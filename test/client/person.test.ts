// What the person sees and answers. Pushes go to a bare repository inside the throwaway project's own folder.
import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { Project } from "../support/project.ts";
import { Agent, Bash, drive } from "./drive.ts";
import { openTerminal, testOnScreen } from "./terminal.ts";

async function projectWithRemote(files = {}) {
  const project = new Project(files);
  project.git("init", "-q", "--bare", "../origin.git");
  project.git("remote", "add", "origin", project.path("../origin.git"));
  project.git("checkout", "-q", "-b", "main");
  await project.install();
  project.commit();
  return project;
}

const PUSH = Bash("git push -q origin main && echo pushed >>../pushes");
const pushes = (project) => project.read("../pushes")?.match(/pushed/g).length ?? 0;
const answersIn = async (project) => JSON.parse((await project.belay("log", "--json")).stdout).map((one) => one.answer);

testOnScreen("a denial's reason is on the screen, and `! belay allow` lets the call through", async () => {
  using project = await projectWithRemote();
  await using terminal = await openTerminal(project);
  const reset = Bash("git reset --hard && touch ../was-reset");
  await terminal.say("start over", [reset, reset, "I was stopped."]);
  const screen = await terminal.see(/I was stopped/);
  assertMatch(
    screen,
    /Belay blocked `git reset --hard` \(git.reset-hard\)\. \w[^!]+To let it through once: ! belay allow 1/,
  );
  assertMatch(screen, /\(git.reset-hard, again\)\. To let it through once: ! belay allow 2/);
  assert(!project.has("../was-reset"));

  await terminal.say("! belay allow 2");
  await terminal.see(/may pass once/);
  await terminal.say("try again", [reset, "It worked."]);
  await terminal.see(/It worked/);
  assert(project.has("../was-reset"));
});

testOnScreen("a No asks again, and after a Yes ten pushes, a subagent and a resumed session ask no more", async () => {
  using project = await projectWithRemote();
  {
    await using terminal = await openTerminal(project);
    await terminal.say("push it", [PUSH]);
    const ask = await terminal.see(/Do you want to/);
    assertMatch(ask, /Belay \(git.push-protected\): this pushes straight to/);
    assertMatch(ask, /Yes also covers plain pushes to origin\/main for the rest of this session/);
    assertNotMatch(ask, /Instead:/);
    await terminal.answer(false);
    assertEquals(pushes(project), 0);

    await terminal.say("push after all", [...Array(10).fill(PUSH), Agent("push for me", [PUSH]), "All pushed."]);
    await terminal.see(/Do you want to/);
    await terminal.answer(true);
    await terminal.see(/All pushed/);
    // The subagent may run in the background.
    for (let waits = 0; pushes(project) < 11 && waits < 600; waits++) await project.host.sleep(100);
    assertEquals(pushes(project), 11);
  }
  await drive(project, [PUSH], { args: ["--continue"] });
  assertEquals(pushes(project), 12);
  assertEquals(await answersIn(project), ["no", "yes", ...Array(11).fill("remembered")]);

  await drive(project, [PUSH]);
  assertEquals(pushes(project), 12, "Another session has no such yes.");
});

Deno.test("where nobody can answer an ask, the agent gets the advice and nothing is remembered", async () => {
  using project = await projectWithRemote();
  const { told } = await drive(project, [PUSH, PUSH]);
  assertMatch(told, /Instead: push a feature branch/);
  assertEquals([pushes(project), await answersIn(project)], [0, ["no", "no"]]);
});

Deno.test("the first mask and the first kept deletion are each mentioned once", async () => {
  using project = new Project({ ".env": "API_TOKEN=made0up1Token2For3Tests\n", "a.txt": "a", "b.txt": "b" });
  project.program("show", "cat .env");
  await project.install();
  const { shown } = await drive(project, [Bash("show"), Bash("rm a.txt"), Bash("show"), Bash("rm b.txt")]);
  assertEquals(shown.match(/Belay hid API_TOKEN/g).length, 1);
  assertEquals(shown.match(/Belay keeps a copy .*/g).length, 1);
  assertMatch(shown, /such as a.txt\. To get it back: ! .*belay'? undo 1/);
});
