import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { bash, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const USER = "../home/.config/belay/policy.yaml";
const MANAGED = "../managed.yaml";
const TEAM_RULE =
  "rules:\n  - id: team.prod\n    run: make deploy-prod\n    decision: deny\n    reason: Déployez par la CI.\n";

Deno.test("a layer adds command and path rules, which see through wrappers and parent folders", async () => {
  using project = new Project({
    [POLICY]: `${TEAM_RULE}  - { id: team.db, write: db/migrations/, decision: warn }`,
    "db/migrations/1.sql": "",
  });
  for (const command of ["sudo make -C app deploy-prod", "sh -c 'make build deploy-prod'"]) {
    assertEquals(await project.verdicts(bash(command)), ["deny team.prod"]);
  }
  for (const command of ["echo make deploy-prod", "make -n deploy-prod", "make deploy-production"]) {
    assertEquals(await project.verdicts(bash(command)), []);
  }
  assertEquals(await project.verdicts(bash("mv db old")), ["warn team.db"]);
  const { decision, context, notice } = await project.answer(write("db/migrations/2.sql"));
  assertEquals([decision, context.split(":")[0], notice], [undefined, "Warning from team.db", context]);
});

const LOOSENINGS = {
  "a weaker decision": "rules: [{ id: fs.recursive-delete, decision: off }]",
  "a path exception": "rules: [{ id: fs.recursive-delete, except: src/ }]",
  "a command exception": "rules: [{ id: fs.recursive-delete, except_commands: rm -r src }]",
  "a new condition": "rules: [{ id: fs.recursive-delete, unless: in-project }]",
  "a redefinition": "rules: [{ id: fs.recursive-delete, run: nothing }]",
  "a policy-wide exception": "except: src/",
  "the hook switched off": "hooks: { bash-guard: off }",
  "a setting": "hooks: { bash-guard: { regenerable: src/ } }",
  "audit mode": "mode: audit",
};

for (const [name, policy] of Object.entries(LOOSENINGS)) {
  Deno.test(`${name} loosens a rule, unless an earlier layer locks it`, async () => {
    using project = new Project({ [POLICY]: policy });
    const decision = async () => (await project.answer(bash("rm -r src"))).decision;
    assertEquals(await decision(), undefined);
    for (
      const [file, lock] of [[USER, "lock: fs.*"], [USER, "rules: [{ id: fs.recursive-delete, locked: true }]"], [
        MANAGED,
        "lock: bash-guard",
      ], [MANAGED, "lock: all"]]
    ) {
      project.write(file, lock);
      assertEquals(await decision(), "ask", lock);
      project.write(file, "");
    }
  });
}

Deno.test("a locked rule can still be tightened, and a locked `ask: deny` stays", async () => {
  using project = new Project({
    [MANAGED]: "lock: [publish.package]",
    [POLICY]: "rules: [{ id: publish.package, decision: deny }]",
  });
  assertEquals(await project.verdicts(bash("npm publish")), ["deny publish.package"]);
  project.write(MANAGED, "ask: deny\nlock: ask");
  project.write(POLICY, "ask: ask");
  assertEquals(await project.verdicts(bash("npm publish")), ["deny publish.package"]);
});

Deno.test("a policy-wide exception spares catastrophic rules", async () => {
  using project = new Project({ [POLICY]: "except_commands: rm" });
  assertEquals([await project.verdicts(bash("rm -rf src")), (await project.verdicts(bash("rm -rf ~")))[0]], [
    [],
    "deny fs.delete-home",
  ]);
});

Deno.test("a broken policy asks with file, line and cause, and built-in denials still deny", async () => {
  const cases = [
    ["# ours\nprofile: [core]", /belay.yaml:2: unknown key "profile". Did you mean "profiles"\?/],
    [
      `${TEAM_RULE}  - id: b\n    run: x\n    decision: denny`,
      /:8: "decision" must be one of .* Did you mean "deny"\?/,
    ],
    [
      "rules:\n  - id: git.force-psh\n    decision: off",
      /:2: there is no rule "git.force-psh".* Did you mean "git.force-push"\?/,
    ],
    ["hooks:\n  bash-guard:\n    regenerabel: x", /:3: unknown key .* "regenerable"/],
    ["mode: audit\nrules:\n\t- id: a\n\t  run: b", /:3: YAML does not allow tabs/],
    ["mode: audit\nrules: [\n", /:3: /],
    [`rules: [{ id: a, write: "${"{a,b}".repeat(30)}" }]`, /:1: .*over 1024 alternatives/],
  ];
  for (const [policy, expected] of cases) {
    using project = new Project({ [POLICY]: policy });
    const { decision, reason } = await project.answer(bash("ls"));
    assertEquals([decision, (await project.answer(bash("git clean -f"))).decision], ["ask", "deny"]);
    assertMatch(reason, expected);
  }
});

Deno.test("a project cannot loosen what a broken managed policy meant to lock", async () => {
  using project = new Project({ [MANAGED]: "lock: all\noops: 1", [POLICY]: "mode: audit\nhooks: { bash-guard: off }" });
  assertEquals(await project.verdicts(bash("git clean -f")), ["deny git.clean", "ask belay.policy"]);
});

Deno.test("a policy gives the same result however it was saved", async () => {
  const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (char) => char.charCodeAt(0)).buffer);
  const forms = [
    [POLICY, `\uFEFF${TEAM_RULE}`],
    [POLICY, utf16(`\uFEFF${TEAM_RULE}`)],
    [POLICY, Uint8Array.from(TEAM_RULE, (char) => char.charCodeAt(0))],
    [POLICY, TEAM_RULE.replaceAll("\n", "\r\n").replace("deny", "Deny")],
    [POLICY, TEAM_RULE.replace("- id", "  id")],
    [".claude/belay.yml", TEAM_RULE],
  ];
  for (const [file, content] of forms) {
    using project = new Project({ [file]: content, [USER]: "" });
    assertStringIncludes(
      (await project.answer(bash("make deploy-prod"))).reason,
      "Blocked by team.prod: `make deploy-prod`\nDéployez par la CI.",
    );
  }
});

Deno.test("an edit to the policy takes effect at once, and a passing call opens no database", async () => {
  using project = new Project({ [POLICY]: TEAM_RULE });
  await project.answer(bash("ls"));
  assert(project.has(".claude/belay/policy-cache.json") && !project.has(".claude/belay/log.db"));
  project.write(POLICY, TEAM_RULE.replace("deny", "warn"));
  assertEquals(await project.verdicts(bash("make deploy-prod")), ["warn team.prod"]);
});

Deno.test("a pattern that would hang a backtracking matcher is answered", async () => {
  const stars = `${"*a".repeat(40)}b`;
  using project = new Project({
    [POLICY]: `rules: [{ id: a, run: "x ${stars}" }, { id: b, write: "${"**/a/".repeat(30)}${stars}" }]`,
  });
  assertEquals(await project.verdicts(bash(`x ${"a".repeat(5000)} > ${"a/".repeat(200)}${"a".repeat(200)}`)), []);
});
