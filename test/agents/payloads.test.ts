import { assertEquals, assertMatch } from "@std/assert";
import { CLIENTS } from "../../lib/agents/mod.ts";
import { Project } from "../support/project.ts";
import { payloadsOf, replyTo, ruleIn, shellCall } from "./payloads.ts";

const AGENTS = ["codex", "copilot", "gemini", "opencode"];
// All that tells a client when Belay is run through wiring that is not its own, or by hand.
const OWN_ENV = { copilot: { COPILOT_CLI: "1" } };

const policyWith = (rule) => ({ ".claude/belay.yaml": `rules: [{ id: team.rule, ${rule}, reason: Not here. }]` });

function eventsOf(agent, project) {
  const env = OWN_ENV[agent] ?? {};
  return Promise.all(
    Object.entries(payloadsOf(agent, project)).map(async ([name, payload]) => {
      const client = CLIENTS.find((one) => one.sent(payload, env));
      return [name, await client.readEvent(payload, env, project.host.files)];
    }),
  );
}

/** The names of the calls that the project's rule stops. */
async function stoppedIn(agent, project) {
  const stopped = [];
  for (const [name, payload] of Object.entries(payloadsOf(agent, project))) {
    if (ruleIn(await replyTo(agent, project, payload)) === "team.rule") {
      stopped.push(name.replace(/^.*(Use|Tool|before)\./, ""));
    }
  }
  return stopped.join(" ");
}

Deno.test("each client's events are known for its own, and the guards say nothing about them", async () => {
  using project = new Project();
  for (const agent of AGENTS) {
    for (const [name, { client }] of await eventsOf(agent, project)) assertEquals(client, agent, name);
    for (const [name, payload] of Object.entries(payloadsOf(agent, project))) {
      assertEquals(await replyTo(agent, project, payload, { env: OWN_ENV[agent] ?? {} }), {}, `${agent} ${name}`);
    }
  }
});

Deno.test("a rule on writes stops every call that writes, and no other", async () => {
  using project = new Project(policyWith("write: ./**/*.txt, decision: deny"));
  const expected = {
    codex: "Bash-apply_patch apply_patch-add apply_patch-delete apply_patch-from-shell apply_patch-many " +
      "apply_patch-move apply_patch-update",
    copilot: "Edit-patch-add Edit-patch-delete Edit-patch-move Edit-patch-update Edit Write-relative Write " +
      "apply_patch create edit",
    gemini: "replace write_file",
    opencode: "apply_patch edit write",
  };
  for (const agent of AGENTS) assertEquals(await stoppedIn(agent, project), expected[agent]);
});

Deno.test("a rule on reads stops every call that shows a file", async () => {
  using project = new Project({
    ...policyWith("read: ['*.txt', pic.png], decision: deny"),
    "a.txt": "",
    "src/a.txt": "",
  });
  for (
    const [agent, tools] of Object.entries({
      codex: /^view_image$/,
      copilot: /^Grep Read view$/,
      gemini: /^grep_search read_file$/,
      opencode: /^grep read$/,
    })
  ) assertMatch(await stoppedIn(agent, project), tools);
});

Deno.test("a call runs in its own working folder", async () => {
  using project = new Project();
  const calls = {
    codex: ["PreToolUse.Bash-workdir", "sub"],
    gemini: ["BeforeTool.run_shell_command-dir_path", "src"],
    opencode: ["tool.execute.before.bash-workdir", "src"],
  };
  for (const [agent, [name, folder]] of Object.entries(calls)) {
    assertEquals(new Map(await eventsOf(agent, project)).get(name).cwd, project.path(folder));
  }
});

Deno.test("a failure is one, although the client reports a success", async () => {
  using project = new Project();
  const { transcript_path, tool_use_id } = payloadsOf("codex", project)["PostToolUse.Bash-failed"];
  project.write(transcript_path, { payload: { item: { type: "CommandExecution", id: tool_use_id, exit_code: 1 } } });
  for (const agent of AGENTS) {
    for (const [name, event] of await eventsOf(agent, project)) {
      assertEquals(event.name === "PostToolUseFailure", /failed|Failure/.test(name), `${agent} ${name}`);
    }
  }
});

Deno.test("a denial has the keys that the client obeys, and no other", async () => {
  const reason =
    "Blocked by team.rule: `touch marker`\nNot here.\nOnly a person can let it through, once: belay allow 1";
  const flat = { permissionDecision: "deny", permissionDecisionReason: reason };
  const notice = "Belay blocked `touch marker` (team.rule). Not here.\nTo let it through once: ! belay allow 1";
  const forms = {
    codex: { hookSpecificOutput: { hookEventName: "PreToolUse", ...flat }, systemMessage: notice },
    copilot: flat,
    gemini: { decision: "deny", reason, systemMessage: notice },
    opencode: { reason, notice },
    cursor: { permission: "deny", user_message: reason, agent_message: reason },
  };
  for (const [agent, form] of Object.entries(forms)) {
    using project = new Project(policyWith("run: touch marker, decision: deny"));
    assertEquals(await replyTo(agent, project, shellCall(agent, project, "touch marker")), form);
  }
});

Deno.test("where a client cannot ask, an ask is a denial that names `belay allow`", async () => {
  using project = new Project(policyWith("run: touch marker, decision: ask"));
  const said = async (agent) =>
    JSON.stringify(await replyTo(agent, project, shellCall(agent, project, "touch marker")));
  for (const agent of ["codex", "gemini", "opencode"]) {
    assertMatch(await said(agent), /^(?!.*"ask").*Blocked by team.rule.*Not here.*belay allow \d/);
  }
  for (const agent of ["copilot", "cursor"]) assertMatch(await said(agent), /"permission(Decision)?":"ask".*Not here/);
});

Deno.test("an event that cannot be read is denied, with the cause", async () => {
  using project = new Project();
  for (const agent of [...AGENTS, "cursor"]) {
    for (const payload of [[], {}, shellCall(agent, project, 7)]) {
      assertEquals(ruleIn(await replyTo(agent, project, payload)), "belay.error", agent);
    }
  }
});

Deno.test("a path is judged as Gemini will finally read it", async () => {
  using project = new Project({ ...policyWith("write: ./db/, decision: deny"), "db/deep/a.sql": "", ".env": "" });
  const rule = async (tool_name, tool_input) =>
    ruleIn(await replyTo("gemini", project, { ...shellCall("gemini", project, ""), tool_name, tool_input }));
  for (const file_path of ["@.env", "%2eenv", "src/../.env"]) {
    assertEquals(await rule("read_file", { file_path }), "files.env", file_path);
  }
  assertEquals(await rule("replace", { file_path: "a.sql", old_string: "a", new_string: "b" }), "team.rule");
  assertEquals(await rule("write_file", { file_path: "a.sql", content: "" }), undefined);
});

Deno.test("like calls of one instant, with no id and under two wirings, each count once", async () => {
  using project = new Project({ ".claude/belay.yaml": "profiles: ops" });
  const payload = { ...shellCall("copilot", project, "docker restart db"), timestamp: 1 };
  const rules = [];
  for (const source of ["user", "project", "user", "project", "user"]) {
    rules.push(ruleIn(await replyTo("copilot", project, payload, { hooks: ["cooldown-guard"], from: { source } })));
  }
  assertEquals(rules, [...Array(4), "ops.cooldown"]);
});

Deno.test("Copilot's last message is read once its transcript has caught up", async () => {
  const said = (content, second) =>
    JSON.stringify({ type: "assistant.message", timestamp: `2026-01-01T00:00:0${second}Z`, data: { content } });
  using project = new Project({ "events.jsonl": `${said("Earlier.", 1)}\n` });
  const stop = {
    hook_event_name: "Stop",
    timestamp: "2026-01-01T00:00:02Z",
    transcript_path: project.path("events.jsonl"),
  };
  const { files } = project.host;
  let looks = 0;
  const lagging = {
    ...files,
    stat(path) {
      if (++looks === 3) files.append(path, `${said("Last.", 2)}\n`);
      return files.stat(path);
    },
  };
  const event = await CLIENTS.find(({ name }) => name === "copilot").readEvent(stop, {}, files);
  assertEquals(event.lastMessage(lagging), "Last.");
});
