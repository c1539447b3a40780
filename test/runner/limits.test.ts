// Every command here is only data for the guards.
import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { denialIn } from "../../lib/agents/claude/answer.ts";
import { LIMITS } from "../../lib/limits.ts";
import { bash, CORE, DIST, Project, write } from "../support/project.ts";

// 20 s of CPU, and 1.2 GB, of which V8 reserves about half unused. macOS has no cap on memory.
const CAPS = `ulimit -c 0; ulimit -t 20; ${Deno.build.os === "linux" ? "ulimit -d 1200000;" : ""} exec "$@"`;

async function answerUnderCaps(project, event) {
  const argv = ["/bin/sh", "-ec", CAPS, "sh", join(DIST, "belay"), "run", ...CORE, "cooldown-guard"];
  const reply = await project.spawn(argv, JSON.stringify(project.payload(event)));
  return denialIn(reply) ?? `${reply.code} ${reply.stdout}${reply.stderr}`.trim();
}

const numbered = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join("");
const TOO_MUCH = /steps to analyse/;

Deno.test("input past a limit is denied with the limit's name, under a cap on memory and time", async () => {
  using project = new Project(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`src/${n}.txt`, ""])));
  const cases = [
    [write("a.md", "x".repeat(LIMITS.eventBytes)), /event is larger than 33554432 bytes/],
    [bash(`echo ${"x".repeat(LIMITS.commandChars)}`), /longer than 1048576 characters/],
    [bash(`${"echo $(".repeat(70)}${")".repeat(70)}`), /nests more than 64 levels/],
    [bash(`${"env ".repeat(70)}ls`), /nests more than 64 levels/],
    [bash(`echo ${"{a,b}".repeat(40)}`), /more than 20000 words/],
    [bash(`docker restart ${numbered(1001, (n) => `s${n} `)}`), /services more than 1000 times/],
    [bash(`ls ${"src/* ".repeat(20_000)}`), TOO_MUCH],
    [bash(`a=x; ${"a=$a$a; ".repeat(60)}`), TOO_MUCH],
    [bash(`f0() { ls; }; ${numbered(25, (n) => `f${n + 1}() { f${n}; f${n}; }; `)}f25`), TOO_MUCH],
    [bash("$(".repeat(500_000)), TOO_MUCH],
    [bash(`echo ${"$((".repeat(300_000)}`), TOO_MUCH],
    [bash(`cat ${"<<a ".repeat(250_000)}`), TOO_MUCH],
    [bash("cd a; ".repeat(20_000)), TOO_MUCH],
    [bash("a+=(x); ".repeat(100_000)), TOO_MUCH],
  ];
  for (const [event, cause] of cases) {
    const answer = await answerUnderCaps(project, event);
    assertMatch(answer, cause, `${event.tool_input.command?.slice(0, 40)}: ${answer}`);
  }
});

Deno.test("input just within the limits is judged whole", async () => {
  using project = new Project();
  const heredoc = `cat > a.md <<'END'\n${"some text\n".repeat(100_000)}END\n`;
  assertEquals(await answerUnderCaps(project, write("a.md", "x".repeat(LIMITS.eventBytes - 1000))), "0");
  assertEquals(await answerUnderCaps(project, bash(heredoc)), "0");
  for (
    const before of [heredoc, "ls; ".repeat(1000), `case $1 in ${numbered(1000, (n) => `${n}) x=${n};; `)}esac; `]
  ) assertMatch(await answerUnderCaps(project, bash(`${before}git clean -f`)), /^Blocked by git.clean/);
});
