import { assertEquals, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";

const SETTINGS = ".claude/settings.json";
const THEIRS = {
  model: "opus",
  hooks: { PreToolUse: [{ matcher: "Bash", hooks: [{ type: "command", command: "true" }] }] },
};

Deno.test("init shows a live denial, keeps the user's settings, and is idempotent", async () => {
  using project = new Project({ [SETTINGS]: THEIRS });
  assertStringIncludes((await project.install()).stdout, "Blocked by git.force-push");
  const once = project.read(SETTINGS);
  await project.install("--separate");
  await project.install();
  assertEquals(project.read(SETTINGS), once);
  const { model, hooks: { PreToolUse: [theirs, ours] } } = JSON.parse(once);
  assertEquals([model, theirs, ours.hooks[0].onFailure, ours.hooks[0].timeout], [
    "opus",
    THEIRS.hooks.PreToolUse[0],
    "block",
    60,
  ]);
  assertEquals(project.git("status", "--short", "-uall").match(/\.claude\/hooks\/.*/g), [".claude/hooks/belay.sh"]);
});

Deno.test("init refuses settings that it cannot parse, or that the client would drop", async () => {
  const dropped = JSON.stringify({
    hooks: { PreToolUse: [{ hooks: [{ type: "command", command: "true", timeout: "5" }] }] },
  });
  for (const [text, cause] of [['{"a": 1,}', "not valid JSON"], ["[]", "JSON object"], [dropped, '"timeout"']]) {
    using project = new Project({ [SETTINGS]: text });
    const { code, stderr } = await project.belay("init");
    assertEquals([code, project.read(SETTINGS), project.has(".claude/hooks")], [1, text, false]);
    assertStringIncludes(stderr, cause);
  }
});
