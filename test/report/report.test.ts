import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { appendToLog, LOG_ROWS } from "../../lib/audit/log.ts";
import { testNeeding } from "../support/needs.ts";
import { bash, Project } from "../support/project.ts";
import { run, workspaceOf } from "../undo/support.ts";
import { openPage } from "./browser.ts";

const CHROMIUM = { chromium: "chromium" };
const MARKUP = `</script><!--<script>window.hacked=1</script><img src=x.png onerror="window.hacked=1">&amp;`;
const TOKEN = `ghp_${"Zq7k".repeat(9)}`;

const textsOf = (page, selector) =>
  page.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})].map((node) => node.textContent.trim())`);
const click = (page, selector) => page.evaluate(`document.querySelector(${JSON.stringify(selector)}).click()`);

async function search(page, text) {
  await page.evaluate(`document.getElementById("search").focus(); document.getElementById("search").select()`);
  await page.send("Input.insertText", { text });
}

async function report(project, ...args) {
  const { code, stderr } = await project.belay("report", "--out", "r.html", ...args);
  assertEquals(code, 0, stderr);
  return project.read("r.html");
}

testNeeding(CHROMIUM, "the page shows what happened, and the agent's text stays text", async () => {
  const odd = `<img src=y.png onerror="window.hacked=1">.md`;
  using project = new Project({ [odd]: "mine", "src/a.ts": "", ".claude/belay.yaml": "profiles: [ops]\n" });
  const command = `git reset --hard; cat .env # ${MARKUP}`;
  await project.answer(bash(`${command} \u202e ${TOKEN}`, { session_id: `"><img src=z.png>` }));
  await project.answer(bash("rm -rf src"));
  await project.answer(bash("belay uninstall"));
  await project.answer(bash("docker restart web"), ["cooldown-guard"]);
  await run(project, `rm '${odd}'`);
  assertNotMatch(await report(project), /Zq7k|\u202e/);

  await using page = await openPage(project, "r.html");
  assertEquals(await textsOf(page, ".tiles button"), ["2Denied", "1Asked", "0Let through", "0Warned"]);
  assertEquals((await textsOf(page, "#list pre"))[2], `${command} \\u202e [redacted]`);
  assertEquals(await textsOf(page, "#list summary kbd"), ["belay allow 3", "belay allow 1"]);
  const [firm, , twice] = await textsOf(page, "#list .body");
  assertStringIncludes(firm, "cannot be let through");
  assertMatch(twice, /git\.reset-hard .*files\.env Env files hold secrets/s);
  assertEquals(await textsOf(page, ".kept code, .kept kbd"), [`rm '${odd}'`, "belay undo 1"]);
  assertMatch((await textsOf(page, "div.ranked"))[0], /^web.*restarts in 4h.*1\/2$/s);
  assertEquals(await page.evaluate("[window.hacked, document.images.length, document.scripts.length]"), [null, 0, 2]);
  assertEquals(page.heard("Network.requestWillBeSent").map(({ request }) => request.url.split("/").at(-1)), ["r.html"]);
  assertEquals(page.heard("Log.entryAdded", "Runtime.exceptionThrown"), []);

  await search(page, "HACKED env");
  assertEquals(await textsOf(page, "#count"), ["1 of 3"]);
  const brightness = async (value) => {
    await page.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value }] });
    const colours = await page.evaluate(
      "['backgroundColor', 'color'].map((key) => getComputedStyle(document.body)[key])",
    );
    return colours.map((colour) => Number(/\d+/.exec(colour)) > 128);
  };
  assertEquals([await brightness("light"), await brightness("dark")], [[true, false], [false, true]]);
});

testNeeding(CHROMIUM, "a full log is counted whole, shown a page at a time, and filtered by each chart", async () => {
  using project = new Project({}, { TZ: "UTC" });
  const entries = Array.from({ length: LOG_ROWS }, (_, n) => ({
    time: new Date(Date.UTC(2026, 0, 1 + Math.floor(n / 500), 12)).toISOString(),
    session: `session-${n % 4}`,
    hook: "bash-guard",
    rule: n % 10 ? "git.clean" : "git.reset-hard",
    decision: n % 2 ? "deny" : "ask",
    outcome: "enforced",
    subject: `git clean -f part-${n}.`,
    fingerprint: `${n}`,
  }));
  await appendToLog(await workspaceOf(project), entries);
  await report(project);
  await using page = await openPage(project, "r.html");
  const shown = async () => [(await textsOf(page, "#count"))[0], (await textsOf(page, "#list details")).length];
  assertEquals(await shown(), ["10,000", 50]);
  await click(page, "#more");
  assertEquals(await shown(), ["10,000", 100]);
  assertEquals(await textsOf(page, ".ranked b"), ["9000", "1000", "2500", "2500", "2500", "2500"]);
  const counts = [];
  for (const selector of [".columns button", ".ranked:nth-of-type(2)", "[data-filter*=session-0]", ".chip"]) {
    await click(page, selector);
    counts.push((await shown())[0]);
  }
  assertEquals(counts, ["500", "50", "25", "500"].map((count) => `${count} of 10,000`));
  await search(page, "part-9980.");
  assertEquals(await shown(), ["1 of 10,000", 1]);
});

Deno.test("--replay reports on past sessions, and installs and records nothing", async () => {
  const line = (command, n) =>
    JSON.stringify({
      type: "assistant",
      timestamp: `2026-01-0${n + 1}T12:00:00Z`,
      sessionId: "past",
      message: { content: [{ type: "tool_use", id: `call-${n}`, name: "Bash", input: { command } }] },
    });
  const transcript = ["ls", "git reset --hard", "git status"].map(line).join("\n");
  using project = new Project({ "../home/.claude/projects/p/past.jsonl": transcript });
  const page = await report(project, "--replay");
  assertStringIncludes(page, "replayed 3 calls, and ran none. It would have stopped 1, on 2026-01-02.");
  assertStringIncludes(page, "git.reset-hard");
  assert(!project.has(".claude"));
});

Deno.test("a report replaces only a report, --since leaves out the old, and damage is named", async () => {
  using project = new Project({ "index.html": "mine", "CLAUDE.md": "ours" });
  Deno.symlinkSync("CLAUDE.md", project.path("link.html"));
  for (const out of ["index.html", "link.html", ".claude/belay.yaml"]) {
    assert((await project.belay("report", "--out", out)).code);
  }
  assertEquals([project.read("index.html"), project.read("CLAUDE.md"), project.has(".claude")], [
    "mine",
    "ours",
    false,
  ]);
  assertStringIncludes(await report(project), "No rule has objected");
  project.time = "2020-01-01T00:00:00Z";
  await project.answer(bash("git reset --hard"));
  assertStringIncludes(await report(project), "git.reset-hard");
  project.write(".claude/belay.yaml", "rules: [");
  const page = await report(project, "--since", "7d");
  assertNotMatch(page, /git\.reset-hard/);
  assertStringIncludes(page, "The policy is broken");
});
