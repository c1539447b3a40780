// What a release is made to do, so that it writes each kind of file. A scene gives what its snapshot needs besides.
import { bash, call, write } from "../support/project.ts";
import { failed, on, ran, stop } from "./site.ts";
import { MODIFIED } from "./snapshot.ts";

export const POLICY = ".claude/belay.yaml";
const OPS_HOOKS = "cooldown-guard event-emit verify-remediation";

/** Calls that a scene leaves under way. */
export const UNFINISHED = {
  restart: bash("docker restart cache", { tool_use_id: "restart-cache" }),
  generate: bash("generate > src/cart.ts", { tool_use_id: "generate-cart" }),
  format: ran(write("src/cart.ts", "", { tool_use_id: "format-cart" })),
};

export const BUILD_FAILURE = failed(bash("make"), "Exit code 2\ncart.c: no such file");
export const dispatch = (subagent_type, description) =>
  call("Agent", { subagent_type, description, prompt: description });
export const subagent = (event, agent_type, last_assistant_message) =>
  on(event, { agent_type, agent_id: `${agent_type}-1`, last_assistant_message });

/** What some commands print under `--json`. */
export async function reportsOf(site, ...commands) {
  const reports = {};
  for (const command of commands) reports[command] = await site.report(...command.split(" "));
  return reports;
}

/** `tasks start` succeeds only where something would drive the loop. */
export function wireTaskLoop(site) {
  site.write(".claude/settings.json", { hooks: { Stop: [{ hooks: [{ type: "command", command: "task-loop" }] }] } });
}

/** Runs `action` while a database cannot be opened, so that its rows go to the spool. */
async function withoutDatabase(path, action) {
  Deno.renameSync(path, `${path}.aside`);
  Deno.mkdirSync(path);
  await action();
  Deno.removeSync(path);
  Deno.renameSync(`${path}.aside`, path);
}

async function remediate(site, command, error) {
  const event = bash(command);
  await site.hooks("cooldown-guard", event);
  await site.hooks(OPS_HOOKS, error ? failed(event, error) : ran(event));
}

export const SCENES = {
  async core(site) {
    const guard = (command, session_id = "session-1") => site.hooks("bash-guard", bash(command, { session_id }));
    site.write(POLICY, "mode: audit\n");
    await guard("git clean -fd");
    site.write(POLICY, "rules: [{ id: team.drain, run: jobctl drain, decision: warn, reason: This drops jobs. }]\n");
    const [used, granted, denied] = ["git clean -fx", "git clean -f", "git reset --hard"];
    for (const [command, id] of [[used, "2"], [granted, "3"]]) {
      await guard(command);
      await site.output("allow", id);
    }
    for (const command of [used, denied, "npm publish", "jobctl drain mail"]) await guard(command);
    for (let count = 0; count < 4; count++) await guard("git push --force origin main", "session-2");
    await withoutDatabase(site.path(".claude/belay/log.db"), () => guard("git stash clear", "session-3"));
    return {
      reports: await reportsOf(site, "log", "log --counts", "status"),
      hashed: [used, granted, denied].map((command) => JSON.stringify([site.dir, { kind: "shell", command }])),
    };
  },

  async ops(site) {
    const env = { CLAUDEOPS_APPRISE_URLS: "json://operator.invalid", CLAUDEOPS_SESSION_ID: "7" };
    Object.assign(site.env, env);
    site.program("apprise", 'cat >> "$HOME/sent"');
    const checks = { web: { command: "false" }, db: { command: "true" } };
    site.write(POLICY, { profiles: ["ops"], hooks: { "verify-remediation": { checks, grace: 0, max_rounds: 2 } } });
    await remediate(site, "docker restart web");
    await remediate(site, "docker restart web", "Exit code 1\nno such container");
    await site.hooks("cooldown-guard", bash("docker restart web"));
    await remediate(site, "docker stop db");
    await site.hooks("verify-remediation", stop());
    await site.hooks("cooldown-guard", UNFINISHED.restart);
    const upgrade = ran(bash("helm upgrade shop ./chart"));
    await withoutDatabase(
      site.path(".claude/belay/claudeops.db"),
      () => site.hooks("cooldown-guard event-emit", upgrade),
    );
    return { env, reports: await reportsOf(site, "cooldown", "events", "log") };
  },

  async "ops-state-dir"(site) {
    const env = { CLAUDEOPS_STATE_DIR: `${site.root}/state`, BELAY_PROFILES: "ops" };
    Object.assign(site.env, env);
    await remediate(site, "helm upgrade shop ./chart");
    await site.hooks("cooldown-guard", bash("helm upgrade shop ./chart"));
    return { env, reports: await reportsOf(site, "cooldown", "events", "log") };
  },

  async quality(site) {
    const commands = (run) => ({ commands: [{ files: "*.ts", run }] });
    site.write(POLICY, {
      profiles: ["quality"],
      rules: [
        { id: "team.quiet", in: "src/", forbid_call: ["console.log", "alert"], reason: "Use the logger." },
        { id: "team.logger", in: "src/", require_import: "logger", reason: "Import the logger." },
      ],
      hooks: {
        "auto-format": commands("true"),
        "type-check": commands("echo cart.ts is ill-typed; false"),
        "test-validator": { test: "echo the cart is empty; false", lint: "off", build: "off", coverage: 0 },
      },
    });
    const source = "import 'logger';\nalert(1);\n";
    site.write("src/cart.ts", source);
    Deno.utimeSync(site.path("src/cart.ts"), MODIFIED / 1000, MODIFIED / 1000);
    await site.hooks("test-validator", on("SessionStart", { source: "startup" }));
    await site.hooks("architecture-guard import-guard", UNFINISHED.generate);
    await site.hooks("auto-format", UNFINISHED.format);
    return { hashed: [[site.path("src/cart.ts"), source.length, MODIFIED].join("\0")] };
  },

  async workflow(site) {
    site.write(POLICY, "profiles: [workflow]\n");
    site.write(".ccc-preferences.yaml", "agent_teams:\n  idle_gate: block_without_tasks\n");
    site.write("plan.md", "- [ ] Cart totals\n- [ ] Checkout form\n- [ ] Receipt mail\n");
    site.write(".ccc-progress.md", "# Progress\n\nThe totals add up.\n");
    wireTaskLoop(site);
    await site.output("tasks", "start", "plan.md", "--issue", "SHOP-7");
    await site.hooks("conformance", on("SessionStart", { source: "startup" }));
    for (const path of ["src/cart-totals.ts", "src/banner.ts"]) {
      site.write(path, "export {};\n");
      await site.hooks("conformance tool-audit", ran(write(site.path(path))));
    }
    const team = { team_name: "shop", teammate_name: "ada" };
    for (const task_id of [1, 2, 3, 4, 5]) await site.hooks("team-gate", on("TaskCreated", { ...team, task_id }));
    const task = { task_id: 1, task_subject: "Cart totals", task_description: "Added up the cart's totals." };
    await site.hooks("team-gate", on("TaskCompleted", { ...team, ...task }));
    await site.hooks("task-loop", stop("TASK_COMPLETE"));
    await site.hooks("task-loop", stop("Still at it."));
    await site.hooks("conformance session-report", stop());
    await site.hooks("session-report", on("SessionEnd"));
    for (let count = 0; count < 2; count++) await site.hooks("circuit-breaker", BUILD_FAILURE);
    const failure = [["Bash", [site.dir, "make"]], site.json(".ccc-circuit-breaker.json").lastErrorSignature];
    return { reports: await reportsOf(site, "tasks status", "conformance"), hashed: [JSON.stringify(failure)] };
  },

  async circuit(site) {
    site.write(POLICY, "profiles: [workflow]\n");
    site.write("plan.md", "- [ ] Cart totals\n");
    wireTaskLoop(site);
    await site.output("tasks", "start", "plan.md");
    for (let count = 0; count < 3; count++) await site.hooks("circuit-breaker", BUILD_FAILURE);
    return { reports: await reportsOf(site, "tasks status") };
  },

  async governance(site) {
    site.write(POLICY, "profiles: [governance]\nhooks: { pdca-cycle: { max_cycles: 3 } }\n");
    await site.hooks("agent-log", dispatch("product-owner", "Review the cart"));
    await site.hooks("agent-log", subagent("SubagentStop", "product-owner", "agreement: 97"));
    await site.output("log-coordination", "cloud-architect", "--agreement", "96", "--scope", "q1");
    for (let count = 0; count < 2; count++) await site.hooks("pdca-cycle", ran(dispatch("qa-engineer", "Test")));
    await site.hooks("agent-log", dispatch("qa-engineer", "Test the checkout"));
    await site.hooks("agent-log delegation-guard", subagent("SubagentStart", "qa-engineer"));
    await site.hooks("file-guard", call("Read", { file_path: site.path("terraform.tfstate") }));
    for (const stop_hook_active of [false, true]) {
      await site.hooks("evidence-gate", stop("The migration is done.", { stop_hook_active }));
    }
    return { reports: await reportsOf(site, "log") };
  },
};
