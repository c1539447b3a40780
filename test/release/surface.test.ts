import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { bash, DIST, ROOT, write } from "../support/project.ts";
import { assertNoneLost, assertReply, pinned } from "./pinned.ts";
import { SILENCE } from "./site.ts";
import { filesUnder } from "./snapshot.ts";
import { exitCodeOf, policyKeysOf, prepareForExitCodes, reportKeysOf } from "./surface.ts";

pinned("each hook has its executable, and belay run knows its name", async (site, { surface: { hooks } }) => {
  assertNoneLost([...Deno.readDirSync(DIST)].map(({ name }) => name), hooks);
  assertEquals(await site.hooks(hooks.join(" "), bash("ls")), SILENCE);
});

pinned("each command takes each of its flags", async (site, { surface: { commands } }) => {
  const refused = [];
  for (const [name, flags] of Object.entries(commands)) {
    // Options are read before `--help` is answered, and nothing is done.
    const { code, stderr } = await site.belay(name, "--help", ...flags.flatMap((flag) => flag.split(" ")));
    if (code) refused.push(`${name}: ${stderr}`);
  }
  assertEquals(refused, []);
  assertEquals((await site.belay("log", "--help", "--no-such-option")).code, 64);
});

pinned("each command line keeps its exit code", async (site, { surface: { exitCodes } }) => {
  prepareForExitCodes(site);
  const today = {};
  for (const line of Object.keys(exitCodes)) today[line] = await exitCodeOf(site, line);
  assertEquals(today, exitCodes);
});

pinned("each report keeps its --json keys", async (site, { surface: { jsonKeys } }) => {
  const named = (keys) => Object.entries(keys).flatMap(([command, all]) => all.map((key) => `${command}: ${key}`));
  assertNoneLost(named(await reportKeysOf(site)), named(jsonKeys));
});

pinned("each rule keeps its id", async (site, { surface: { rules } }) => {
  assertNoneLost((await site.report("rules", "--all")).map(({ id }) => id), rules);
});

pinned("Belay's own faults keep their ids", async (site) => {
  assertReply(await site.hooks("bash-guard", bash(`echo ${"x".repeat(2_000_000)}`)), "deny", "belay.limit");
  site.write(".claude/belay.yaml", "mode: sometimes\n");
  assertReply(await site.hooks("bash-guard", bash("ls")), "ask", "belay.policy");
});

pinned("the policy's schema has each key and each choice", async (site, { surface: { policyKeys } }) => {
  assertNoneLost(await policyKeysOf(site), policyKeys);
});

pinned("the source still names each variable, outside comments and help", (_, { surface: { variables } }) => {
  const code = ["lib", "hooks", "cli"].flatMap((folder) => filesUnder(ROOT, folder)).filter((path) =>
    path.endsWith(".ts")
  )
    .map((path) => Deno.readTextFileSync(join(ROOT, path))).join("\n");
  assertNoneLost(code.match(/(?<=\.)[A-Z_]+\b|(?<=")[A-Z_]+(?=")/g), variables);
});

pinned("the variables that place policy and state, or lift a rule, have their effect", async (site) => {
  const rule = (id) => `rules: [{ id: team.${id}, run: jobctl, reason: No. }]\n`;
  site.write("../admin.yaml", rule("managed"));
  site.write("../config/belay/policy.yaml", rule("user"));
  Object.assign(site.env, {
    BELAY_MANAGED_POLICY: site.path("../admin.yaml"),
    XDG_CONFIG_HOME: site.path("../config"),
    BELAY_STATE_DIR: site.path("../state"),
    BELAY_PROFILES: "quality,workflow,governance",
  });
  await site.hooks("bash-guard", bash("jobctl"));
  assertEquals((await site.report("log")).map(({ rule }) => rule).sort(), ["team.managed", "team.user"]);
  assertEquals([site.has("../state/log.db"), site.has(".claude/belay/log.db")], [true, false]);

  const cases = [
    ["tdd-guard", write("src/cart.ts"), { TDD_GUARD_ENABLED: "false" }, "deny", "pass"],
    ["file-guard", write("notes.md"), { CCC_ALLOWED_PATHS: "src/*", SDD_STRICT_MODE: "true" }, "pass", "deny"],
    ["bash-guard", bash("tflint"), { ADLC_CONTAINER_FIRST_BYPASS: "true" }, "deny", "pass"],
    ["delegation-guard", write("tests/a.py"), { ADLC_ACTIVE_AGENT: "qa-engineer" }, "deny", "pass"],
    ["delegation-guard", write("main.tf"), { ADLC_DELEGATION_BYPASS: "true" }, "deny", "pass"],
    ["coordination-gate", write("src/cart.ts"), { ADLC_ENFORCEMENT_MODE: "ADVISORY" }, "deny", "pass"],
  ];
  for (const [hook, event, variables, before, after] of cases) {
    assertReply(await site.hooks(hook, event), before);
    Object.assign(site.env, variables);
    assertReply(await site.hooks(hook, event), after);
  }
});
