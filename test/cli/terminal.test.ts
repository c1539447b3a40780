import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../cli/dispatch.ts";
import { printable } from "../../lib/text/terminal.ts";
import { bash, Project } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
// deno-lint-ignore no-control-regex
const DRIVES_TERMINAL = /[\x1b\x07\x9b\u202e]/;
const HOSTILE = "\x1b]0;title\x07\x1b[2J\x9b1m\u202e";

const used = (id, time, name, input) =>
  JSON.stringify({
    type: "assistant",
    timestamp: time,
    sessionId: "abcdef123456",
    message: { content: [{ type: "tool_use", id, name, input }] },
  });

Deno.test("no command prints the agent's escape codes, or a line that is wider than the screen", async () => {
  const command = `git clean -f '${HOSTILE}' ${"long ".repeat(9)}`;
  using project = new Project({ "t.jsonl": used("1", "2026-01-05T09:00:00Z", "Bash", { command }) }, { COLUMNS: "80" });
  for (let count = 0; count < 4; count++) {
    const { reason, notice } = await project.answer(bash(command, { session_id: `s${HOSTILE}` }));
    assertNotMatch(reason + notice, DRIVES_TERMINAL);
  }
  const runs = [["check", command], ["status"], ["log"], ["replay", "t.jsonl"], ["rules"], ["rules", "db.reset"], [
    "help",
  ]];
  for (const args of runs) {
    const { stdout } = await project.belay(...args);
    assertNotMatch(stdout, DRIVES_TERMINAL);
    assertEquals([stdout !== "", stdout.split("\n").filter((line) => line.length > 80)], [true, []], args[0]);
  }
  assertNotMatch((await project.belay("log", "--json")).stdout, DRIVES_TERMINAL);
});

Deno.test("a stray word is an error for every command that takes a fixed number", async () => {
  using project = new Project();
  for (const name of Object.keys(COMMANDS).filter((name) => !["check", "replay", "run", "undo"].includes(name))) {
    assertEquals((await project.belay(name, "one", "two", "three")).code, 64, name);
  }
});

Deno.test("help, version and check take their words as people type them", async () => {
  using project = new Project();
  const output = async (...args) => (await project.belay(...args)).stdout;
  assertEquals(await output("help", "check"), await output("check", "--help"));
  assertEquals([await output("version"), await output("-v")], Array(2).fill(await output("--version")));
  assertStringIncludes(await output("check", "git", "push", "--force", "origin", "main"), "Blocked by git.force-push");
});

Deno.test("rules narrows by a word, and shows one rule with its examples", async () => {
  using project = new Project();
  assertMatch((await project.belay("rules", "git")).stdout, /^RULE +DOES .*\n(git\..*\n)+\n/);
  assertMatch((await project.belay("rules", "git.force-push")).stdout, /stops +git push --force origin main[^]*passes/);
  assertMatch((await project.belay("rules", "git.force-psh")).stderr, /Did you mean "git.force-push"/);
});

Deno.test("test fails on a dead rule, and status points to it and to what was stopped", async () => {
  using project = new Project({ [POLICY]: "mode: audit\nrules: [{ id: a, run: a && b }]" });
  await project.answer(bash("git clean -f"));
  const { code, stdout } = await project.belay("test");
  assertEquals([code, stdout.split(" is ")[0]], [1, '.claude/belay.yaml:2: "a && b"']);
  assertMatch((await project.belay("status")).stdout, /audit[^]*1 warning: belay test[^]*deny \(audit\) +git.clean/);
});

Deno.test("replay previews a profile, in time order, with the whole call", async () => {
  using project = new Project({
    "past/a.jsonl": used("1", "2026-01-06T09:00:00Z", "Bash", { command: "git clean -f; ./deploy.sh" }),
    "past/b.jsonl": used("2", "2026-01-05T09:00:00Z", "Write", {
      file_path: "src/cart.ts",
      content: "export const a = () => 1;",
    }),
  });
  const rows = async (...args) =>
    JSON.parse((await project.belay("replay", "past", "--json", ...args)).stdout).stopped
      .map(({ hook, call, project, session }) => [hook, call, project, session]);
  const core = ["bash-guard", "git clean -f; ./deploy.sh", project.dir, "abcdef123456"];
  assertEquals(await rows(), [core]);
  assertEquals(await rows("--profile", "quality"), [
    ["tdd-guard", "write src/cart.ts", project.dir, "abcdef123456"],
    core,
  ]);
});

Deno.test("every character that Unicode calls a direction control is kept from the terminal", () => {
  const characters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
  const controls = characters.filter((character) => /\p{Bidi_Control}/u.test(character));
  assertEquals([controls.length, controls.filter((control) => printable(`a${control}b`).includes(control))], [12, []]);
});
