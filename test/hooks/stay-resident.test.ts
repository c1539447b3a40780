import { assertEquals } from "@std/assert";
import { HOOKS } from "../../hooks/mod.ts";
import { isAboutCalls } from "../../lib/event/event.ts";
import { isPrivileged } from "../../lib/hook/hook.ts";
import { runRequest } from "../../lib/runner/wired.ts";
import { freePort } from "../support/postgres.ts";
import { bash, call, edit, load, Project } from "../support/project.ts";

const hooks = await load(Object.keys(HOOKS));

Deno.test("a hook with the network or subprocesses that hears of calls says when it has nothing to do", () => {
  const silent = hooks.filter((hook) =>
    isPrivileged(hook) && Object.keys(hook.events).some(isAboutCalls) && !hook.concerns
  );
  assertEquals(silent.map(({ name }) => name), []);
});

Deno.test("with every profile on, an ordinary call needs no process beside the resident one", async () => {
  const nobody = `127.0.0.1:${freePort()}`;
  using project = new Project({
    ".claude/belay.yaml":
      "profiles: [ops, quality, workflow, governance, fleet]\nhooks: { coordination-gate: { enabled: false } }",
    "src/cart.ts": "export const total = 1;\n",
    "src/cart.test.ts": 'import { total } from "./cart.ts";\n',
  }, {
    BELAY_RESIDENT: "",
    BELAY_DATABASE_URL: `postgres://belay@${nobody}/belay`,
    BELAY_OTEL_EXPORTER_OTLP_ENDPOINT: `http://${nobody}`,
    BELAY_WEBHOOK_URL: `http://${nobody}`,
  });
  project.commit();
  const take = async (stage, event) => {
    const guards = event.hook_event_name === "PreToolUse";
    const text = JSON.stringify(project.payload(event));
    const request = { stage, guards, choose: () => hooks, restrict() {}, event: () => text };
    return (await runRequest(request, project.host)).next;
  };
  /** The processes that a call takes, before it, after it and after its batch. The call is only data. */
  const processesFor = async (event) => {
    const all = [];
    const batch = { hook_event_name: "PostToolBatch", tool_calls: [event] };
    for (const one of [event, { ...event, hook_event_name: "PostToolUse" }, batch]) {
      const next = await take("resident", one);
      if (next) all.push(`${one.hook_event_name} ${next}`);
      if (next === "fresh") await take("fresh", one);
    }
    return all;
  };
  const change = () => edit(project.path("src/cart.ts"), "1", "2");

  const looks = ["git status", "npm test", "ls src | wc -l 2>/dev/null", "echo a > /tmp/note", "docker ps"].map((one) =>
    bash(one)
  );
  for (const look of [...looks, call("Read", { file_path: "src/cart.ts" })]) assertEquals(await processesFor(look), []);
  // Git is asked once, how many files were uncommitted before.
  assertEquals(await processesFor(change()), ["PostToolUse fresh"]);
  for (const event of [change(), bash("echo a > notes.txt"), bash("ls")]) assertEquals(await processesFor(event), []);
  assertEquals((await processesFor(bash("docker restart web")))[0], "PreToolUse privileged");
});
