import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../cli/dispatch.ts";
import { appendToLog, LOG_ROWS, readLog } from "../../lib/audit/log.ts";
import { findPlace } from "../../lib/place/place.ts";
import { bash, Project } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const SETTINGS = ".claude/settings.json";
const json = async (project, ...args) => JSON.parse((await project.belay(args[0], "--json", ...args.slice(1))).stdout);

Deno.test("every command has help, and a mistyped option is an error", async () => {
  using project = new Project();
  for (const name of Object.keys(COMMANDS)) {
    assertStringIncludes((await project.belay(name, "--help")).stdout, `Usage: belay ${name}`);
  }
  assertMatch((await project.belay("--version")).stdout, /^belay \d+\.\d+\.\d+\n$/);
  const { code, stderr } = await project.belay("log", "--jsn");
  assertEquals([code, stderr], [64, 'belay: Unknown option "--jsn". Did you mean "--json"?\n']);
  assertEquals((await project.belay("run", "bash-gaurd")).code, 2);
});

Deno.test("check gives the decision, the rule, its layer and the effects, and records nothing", async () => {
  using project = new Project({ [POLICY]: "rules: [{ id: git.clean, decision: ask }]" });
  const { decision, verdicts: [{ rule, layer }], effects } = await json(
    project,
    "check",
    "--",
    "sudo git clean -f > out",
  );
  assertEquals([decision, rule, layer], ["ask", "git.clean", "project"]);
  assertEquals(effects.map(({ text }) => text), ["sudo git clean -f", "git clean -f", "write out"]);
  const results = await Promise.all(
    [["--", "git", "clean", "-f"], ["--read", ".env"], ["--write", "a.ts"]].map((args) =>
      project.belay("check", ...args)
    ),
  );
  assertEquals(results.map(({ code, stdout }) => [code, stdout.split("\n")[0]]), [[3, "ask"], [2, "deny"], [
    0,
    "pass",
  ]]);
  assert(!project.has(".claude/belay"));
});

Deno.test("rules lists the user's rules, and test runs their examples", async () => {
  using project = new Project({
    [POLICY]: "rules: [{ id: team.a, run: make a, examples: { stop: sudo make a, pass: make b } }]",
  });
  assertEquals((await json(project, "rules", "team.*")).map(({ id, layer }) => [id, layer]), [["team.a", "project"]]);
  assertEquals((await project.belay("test")).code, 0);
  project.write(POLICY, "rules: [{ id: team.a, run: make a, examples: { stop: make b } }]");
  assertEquals([(await project.belay("test")).code, (await json(project, "test")).failures], [1, [
    "team.a should stop: make b",
  ]]);
});

Deno.test("log filters and counts, keeps text as text, and holds no secret", async () => {
  using project = new Project({ [POLICY]: "mode: audit" });
  for (
    const command of [
      'git clean -f "\'); DROP TABLE decisions; --"',
      "git clean -f",
      "npm publish --otp 1 --token=hunter2hunter2",
      "ls",
    ]
  ) {
    assertEquals((await project.answer(bash(command))).decision, undefined);
  }
  assertEquals(await json(project, "log", "--counts"), { "git.clean": 2, "publish.package": 1 });
  const asks = await json(project, "log", "--decision", "ask", "--since", "1h", "--rule", "publish.*");
  assertEquals(asks.map(({ outcome, subject }) => [outcome, subject]), [[
    "audit",
    "npm publish --otp 1 --token=[redacted]",
  ]]);
  assertNotMatch(project.read(".claude/belay/log.db"), /hunter2/);
});

Deno.test("the log drops its oldest entries past its bound", async () => {
  using project = new Project();
  const where = { ...project.host, place: findPlace(project.host, project.dir) };
  const entry = {
    time: "",
    session: "",
    hook: "",
    rule: "r",
    decision: "deny",
    outcome: "",
    subject: "",
    fingerprint: "",
  };
  await appendToLog(where, Array(LOG_ROWS + 5).fill(entry));
  const entries = await readLog(where);
  assertEquals([entries.length, entries[0].id], [LOG_ROWS, 6]);
});

Deno.test("allow lets the same call through once, not after ten minutes, and never past a firm rule", async () => {
  using project = new Project({ "../managed.yaml": "lock: git.reset-hard" });
  const decision = async (command) => (await project.answer(bash(command))).decision;
  for (const command of ["git clean -f", "git reset --hard", "mkfs /dev/sda"]) await decision(command);
  assertEquals(await Promise.all(["1", "2", "3", "9"].map(async (id) => (await project.belay("allow", id)).code)), [
    0,
    1,
    1,
    1,
  ]);
  assertEquals([await decision("git clean -fx"), await decision("git clean -f"), await decision("git clean -f")], [
    "deny",
    undefined,
    "deny",
  ]);
  await project.belay("allow", "1");
  project.time = Date.now() + 601_000;
  assertEquals(await decision("git clean -f"), "deny");
});

Deno.test("a passing call ends a streak, so the session is not marked blocked", async () => {
  using project = new Project();
  for (const command of ["git clean -f", "git clean -f", "git clean -f", "ls", "git clean -f"]) {
    await project.answer(bash(command));
  }
  assertEquals((await json(project, "status")).sessions, [{
    session: "session-1",
    denials: { "git.clean": 4 },
    blocked: null,
  }]);
});

Deno.test("doctor passes a sound installation, and names each fault with its fix", async () => {
  using project = new Project();
  const faults = async () =>
    (await json(project, "doctor")).findings.filter(({ status, fix }) => status === "fail" && fix).map(({ check }) =>
      check
    );
  assertEquals(await faults(), ["here", "wiring"]);
  await project.install();
  assertEquals([(await project.belay("doctor")).code, await faults()], [0, []]);
  project.write(".claude/settings.local.json", { model: 5 });
  assertEquals(await faults(), ["settings"]);
  project.write(".claude/settings.local.json", { disableAllHooks: true });
  assertEquals(await faults(), ["here", "settings", "wiring"]);
  project.write(".claude/settings.local.json", {});
  project.program("../my project/.claude/hooks/belay", "exit 0");
  assertEquals(await faults(), ["executables", "canary"]);
});

Deno.test("uninstall leaves the settings as they were", async () => {
  const theirs = JSON.stringify(
    { env: { A: "1" }, hooks: { Stop: [{ hooks: [{ type: "command", command: "true" }] }] } },
    null,
    4,
  );
  for (const before of [theirs, undefined]) {
    using project = new Project(before ? { [SETTINGS]: before } : {});
    await project.install();
    await project.install("--separate");
    await project.spawn([project.path(".claude/hooks/belay"), "uninstall"]);
    assertEquals([project.read(SETTINGS), project.has(".claude/hooks"), project.has(POLICY)], [before, false, true]);
  }
});

Deno.test("init reads settings saved with a byte-order mark, and references the schema", async () => {
  using project = new Project({ [SETTINGS]: '\uFEFF{\r\n  "model": "opus"\r\n}' });
  await project.install();
  assertEquals([Deno.readFileSync(project.path(SETTINGS))[0], project.json(SETTINGS).model], [0x7b, "opus"]);
  assertStringIncludes(project.read(POLICY), "$schema=./belay.schema.json");
  assertEquals(project.json(".claude/belay.schema.json").properties.mode.enum, ["enforce", "audit"]);
});
