import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { readSettings } from "../../lib/agents/claude/settings.ts";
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

Deno.test("a settings file that is not JSON is refused with the line and the slip", () => {
  const slips = {
    '{\n"a": 1e5,\n\n}': "line 2: a comma with nothing after it",
    '{\n"a": "it\'s // fine",\n// mine\n"b": null}': "line 3: a comment",
    "```json\n{}\n```": "line 1: a Markdown fence",
    '{\n"a": true,\n"b": NaN}': "line 3: a word without quotes",
    '{\n"a": “b”}': "line 2: a quote that is not a plain double one",
  };
  for (const [text, expected] of Object.entries(slips)) {
    using project = new Project({ "settings.json": text });
    assertThrows(() => readSettings(project.host.files, project.path("settings.json")), Error, expected);
  }
});
