import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { adviseWithin } from "../../lib/profiles/governance/advice.ts";
import { planRuns } from "../../lib/runner/plan.ts";
import { localDate } from "../../lib/text/format.ts";
import { bash, Project, write } from "../support/project.ts";

const POLICY = ".claude/belay.yaml";
const ALL = "profiles: [ops, quality, workflow, governance]\n";
const agent = (name) => `---\nname: ${name}\ndescription: Theirs.\n---\n`;

async function agentFindings(project) {
  const { findings } = JSON.parse((await project.belay("doctor", "--json")).stdout);
  return findings.filter(({ check }) => check === "agents").map(({ status, detail }) => `${status} ${detail}`);
}

Deno.test("init starts only the agents that nobody has defined, doctor checks them, and uninstall spares edited ones", async () => {
  using project = new Project({
    [POLICY]: "hooks: { coordination-gate: { agents: [product-owner, cloud-architect, legal] } }",
    ".claude/agents/team/owner.md": agent("product-owner"),
    "../home/.claude/agents/qa.md": `\uFEFF${agent('"qa-engineer"').replaceAll("\n", "\r\n")}`,
  });
  await project.install("--profile", "governance");
  const started = (...names) => names.filter((name) => project.has(`.claude/agents/${name}.md`));
  assertEquals(started("product-owner", "qa-engineer", "cloud-architect", "legal"), ["cloud-architect", "legal"]);
  assertMatch((await agentFindings(project)).join(), /^ok product-owner/);

  project.write(".claude/agents/legal.md", "Review the licence.\n");
  Deno.removeSync(project.path(".claude/agents/infrastructure-engineer.md"));
  assertMatch(
    (await agentFindings(project)).join("\n"),
    /^fail .*legal.md is not loaded.*\nwarn No file defines infrastructure-engineer.*$/,
  );
  await project.belay("uninstall");
  assertEquals(started("cloud-architect", "legal"), ["legal"]);
});

Deno.test("with every profile on, no rule advises a command that another denies", async () => {
  using project = new Project({ [POLICY]: ALL, "Taskfile.yml": "" });
  const { context } = await planRuns(() => [], readEvent(project.payload(bash("ls"))), project.host, true);
  const advised = [...context.policy.rules.values()].filter((rule) => context.policy.isActive(rule) && rule.instead)
    .map(({ id, instead }) => [id, adviseWithin(context, instead, id) ?? instead]);
  assert(advised.length > 50);
  for (const [id, advice] of advised) {
    assertNotMatch(advice, /^(push|commit|revert|make a \w+ branch|run `plan`)/, id);
    for (const [, command] of advice.matchAll(/`((?:git|task|terraform|kubectl|helm) [^`]+)`/g)) {
      const verdicts = await project.verdicts(bash(command.replace(/<(\w+)>/g, "$1")));
      assertEquals(verdicts.filter((verdict) => verdict.startsWith("deny")), [], `${id}: ${advice}`);
    }
  }
});

Deno.test("advice names the specialist, the user or a container, where the agent could not follow it", async () => {
  using project = new Project({ [POLICY]: ALL, "package.json": "{}" }, { SDD_STRICT_MODE: "true" });
  const advice = async (event, hook) => (await project.answer(event, [hook])).reason.split("Instead: ")[1];
  const source = (extra) => write("src/cart.ts", "export function total() { return 1; }\n", extra);
  const as = (agent_type) => ({ agent_id: "1", agent_type });
  assertMatch(await advice(source(), "tdd-guard"), /^dispatch qa-engineer to /);
  assertMatch(
    await advice(source(as("general-purpose")), "tdd-guard"),
    /^say in your final message that qa-engineer must /,
  );
  assertNotMatch(await advice(source(as("qa-engineer")), "tdd-guard"), /qa-engineer/);
  assertMatch(await advice(write("main.tf", "", as("qa-engineer")), "delegation-guard"), /^say in your final message/);
  assertMatch(await advice(bash("tflint"), "bash-guard"), /^run it in a container/);
  project.git("switch", "-qc", "main");
  assertMatch(await advice(write("a.txt"), "file-guard"), /^ask the user to switch/);

  project.write(POLICY, "profiles: [quality, workflow]");
  assertStringIncludes(await advice(write("a.txt"), "file-guard"), "git switch -c");
  assertNotMatch(await advice(source(), "tdd-guard"), /qa-engineer/);
});

Deno.test("one coordination serves every worktree, whose own files are delegated and whose evidence is its own", async () => {
  using project = new Project({ [POLICY]: "profiles: governance", "src/a.ts": "" });
  project.commit();
  project.git("worktree", "add", "-qb", "side", "../side");
  const side = project.path("../side").replace("/my project/..", "");
  project.env.CLAUDE_PROJECT_DIR = `${side}/src`;
  const cwd = `${side}/src`;
  const verdicts = (path) => project.verdicts(write(path, "", { cwd }), ["coordination-gate", "delegation-guard"]);
  assertEquals([await verdicts("a.ts"), await verdicts(`${side}/tmp/my project/evidence/a`)], [[
    "deny governance.coordination",
  ], []]);
  for (const agent_type of ["product-owner", "cloud-architect"]) {
    const end = {
      hook_event_name: "SubagentStop",
      agent_id: agent_type,
      agent_type,
      last_assistant_message: "agreement: 99",
    };
    await project.answer({ ...end, cwd }, ["agent-log"]);
  }
  const log = project.path(`tmp/my project/coordination-logs/product-owner-${localDate(new Date())}.json`);
  assertEquals(
    [
      await verdicts("a.ts"),
      await verdicts(project.path("a.ts")),
      await verdicts("../tests/a.py"),
      await verdicts(log),
    ],
    [[], [], ["deny governance.delegation"], ["deny governance.records"]],
  );
  const { context } = await project.answer({ hook_event_name: "SessionStart", cwd }, ["session-context"]);
  assertStringIncludes(context, `Evidence goes under ${side}/tmp/my project/`);
});
