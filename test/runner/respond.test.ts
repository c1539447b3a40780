import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { respond } from "../../lib/runner/respond.ts";
import { bash, CORE, DIST, load, Project, ROOT } from "../support/project.ts";

Deno.test("a guard says nothing about the client's ordinary calls", async () => {
  using project = new Project();
  const folder = join(ROOT, "test/fixtures/payloads");
  for (const { name } of Deno.readDirSync(folder)) {
    const reply = await respond(await load(CORE), () => Deno.readTextFileSync(join(folder, name)), project.host);
    assertEquals(reply, { stdout: "", stderr: "", code: 0 }, name);
  }
});

Deno.test("several objections give the strongest decision, with every reason", async () => {
  using project = new Project();
  const { decision, reason } = await project.answer(bash("npm publish; git reset --hard; cat .env"));
  assertEquals(decision, "deny");
  assertMatch(reason, /^Blocked by git.reset-hard[^]*Blocked by files.env[^]*Approval needed for publish.package/);
});

Deno.test("a guard denies an unreadable event, and names the cause", async () => {
  using project = new Project();
  for (
    const [input, cause] of [["", "is empty"], ['{"a":', "not valid JSON"], ["[]", "not a JSON object"], [
      '{"tool_name":"Bash","tool_input":{}}',
      '"command"',
    ]]
  ) {
    const reply = await respond(await load(CORE), () => input, project.host);
    assertEquals(reply.code, 2);
    assertStringIncludes(reply.stderr, cause);
  }
});

Deno.test("an error denies in a guard, and only warns in another hook", async () => {
  using project = new Project();
  const [guard] = await load(["bash-guard"]);
  const broken = { ...guard, handle: () => Promise.reject(new Error("boom")) };
  const answer = async (hook) =>
    JSON.parse((await respond([hook], () => JSON.stringify(project.payload(bash("ls"))), project.host)).stdout);
  assertMatch((await answer(broken)).hookSpecificOutput.permissionDecisionReason, /^Blocked by belay.error[^]*boom/);
  assertEquals(await answer({ ...broken, guard: false }), {
    systemMessage: "Belay's bash-guard failed, and the work goes on: boom",
  });
});

Deno.test("a denial repeats no secret", async () => {
  using project = new Project({}, { DEPLOY_TOKEN: "plain-looking-value" });
  const { reason } = await project.answer(
    bash("git push -f https://me:hunter2@example.com/r main --push-option=plain-looking-value"),
  );
  assertStringIncludes(reason, "git.force-push");
  assertNotMatch(reason, /hunter2|plain-looking/);
});

Deno.test("a built hook takes a command or a path as its argument", async () => {
  using project = new Project();
  const tried = async (hook, argument) => {
    const { code, stdout } = await project.spawn([join(DIST, hook), argument]);
    return [code, stdout.split(":")[0].trim()];
  };
  assertEquals(await tried("bash-guard", "git push --force origin main"), [2, "Blocked by git.force-push"]);
  assertEquals(await tried("file-guard", "infra/a.ts"), [3, "Approval needed for files.infrastructure"]);
  assertEquals(await tried("bash-guard", "ls"), [0, "No objection."]);
});
