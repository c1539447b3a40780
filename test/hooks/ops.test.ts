import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { DatabaseSync } from "node:sqlite";
import { attempt, charged, events, FILE, GUARD, NOW, opsProject, POLICY, STOP } from "../support/ops.ts";
import { bash, DIST } from "../support/project.ts";
import { receiver } from "../support/server.ts";

Deno.test("each command charges the services that it names", async () => {
  const rows = {
    "ssh host sudo docker compose -f x.yml restart -t 5 a b": "a b",
    "podman container restart --time=3 a": "a",
    "cd /srv/app && docker-compose up -d --force-recreate": "(all of app)",
    "docker compose -f /srv/app/compose.yml down; COMPOSE_PROJECT_NAME=b docker compose down":
      "(all of app) (all of b)",
    "docker compose -p a stop && docker compose -p a down && docker compose -p a up -d --build": "(all of a)",
    "docker rm -f a; docker compose rm -sf b; systemctl disable --now c; systemctl kill d": "a b c d",
    "kubectl scale deploy/a --replicas=0 && kubectl scale deploy/a --replicas=3": "a",
    "docker start a; docker compose up -d; systemctl enable --now a; docker kill -s HUP a; docker rm a": "",
    "docker stop a && docker start a": "a",
    "for i in 1 2; do systemctl restart a.service; done": "a a",
    "kubectl -n prod rollout restart deployment/a; kubectl rollout restart deploy b": "a b",
    "ansible-playbook -i hosts playbooks/redeploy-a.yml; ansible-playbook site.yml --tags b,c": "a! b! c!",
    "helm -n prod upgrade --install a ./chart": "a!",
    "kubectl --certificate-authority F rollout restart deploy/a; helm upgrade --labels x=y b ./c": "a b!",
    "docker restart $(docker ps -q)": "(unnamed)",
    "docker compose --dry-run restart a; helm upgrade a c --dry-run; ansible-playbook -C a.yml; echo docker restart a":
      "",
  };
  for (const [command, expected] of Object.entries(rows)) {
    using project = opsProject();
    assertEquals([await attempt(project, command), charged(project)], ["ran", expected], command);
  }
});

Deno.test("the window slides, failures count, and the denial says when to come back", async () => {
  using project = opsProject();
  await attempt(project, "docker restart web", { error: "Exit code 1\npassword=hunter2" });
  project.time = "2026-01-05T10:00:00Z";
  await attempt(project, "docker stop web");
  assertEquals(await attempt(project, "docker start web"), "ran");
  assertStringIncludes(
    (await project.answer(bash("docker restart web"), GUARD)).reason,
    "web: 2/2 restarts in the last 4h, none left; next allowed at 2026-01-05T13:00:00Z",
  );
  assertEquals(project.json(FILE).services.web.restarts[0], {
    timestamp: NOW,
    success: false,
    error: "Exit code 1\npassword=[redacted]",
  });
  assertEquals((await events(project)).map(({ level, service }) => [level, service]), [["critical", "web"]]);
  project.time = "2026-01-05T13:00:00Z";
  assertEquals([await attempt(project, "docker restart web"), await attempt(project, "docker restart web")], [
    "ran",
    "deny",
  ]);
});

Deno.test("a call that would pass the limit, or loop without one, is denied whole", async () => {
  using project = opsProject();
  for (const command of ["docker restart a b b b", "until curl x; do docker restart a; done"]) {
    assertEquals(await attempt(project, command), "deny");
  }
  assertEquals(charged(project), "");
});

Deno.test("budgets are settings, a service can override them, and further actions can be declared", async () => {
  using project = opsProject({
    [POLICY]:
      "hooks: { cooldown-guard: { budgets: { restart: { limit: 1 }, failover: { run: pgctl promote, window: 1h } }, services: { db: { restart: { limit: 3 } } } } }",
  });
  const results = [];
  for (
    const command of [
      "docker restart a",
      "docker restart a",
      "docker restart db db db",
      "sudo pgctl promote x",
      "pgctl promote x",
      "pgctl promote y",
    ]
  ) results.push(await attempt(project, command));
  assertEquals(results, ["ran", "deny", "ran", "ran", "deny", "ran"]);
});

Deno.test("all three shapes are read, the canonical one is written, and unknown keys stay", async () => {
  const time = "2026-01-05T08:00:00Z";
  const services = {
    a: { restarts: [{ timestamp: time, success: true, tier: 2 }, { timestamp: "garbled" }], note: "kept" },
    b: { restart_timestamps: [time, "2026-01-05 08:30:00"] },
    c: { restart_count_4h: 2, last_restart: time, last_redeployment: time, status: "healthy" },
  };
  using project = opsProject({ [FILE]: { services, last_run: time, theirs: 1 } });
  for (const name of ["a", "b", "c"]) assertEquals(await attempt(project, `docker restart ${name}`), "deny");
  const { services: { a, b, c }, last_run, theirs } = project.json(FILE);
  assertEquals([charged(project), a.note, a.restarts[0].tier, c.status, last_run, theirs], [
    "a a b b c c c!",
    "kept",
    2,
    "healthy",
    time,
    1,
  ]);
  assertEquals(Object.keys(b), ["restarts", "redeployments", "consecutive_healthy"]);
});

Deno.test("the agent's own record counts once, and editing or deleting the file regains nothing", async () => {
  using project = opsProject();
  await attempt(project, "docker restart web");
  const file = project.json(FILE);
  file.services.web.restarts.push({ timestamp: "2026-01-05T09:00:20Z", success: true });
  project.write(FILE, file);
  assertEquals([await attempt(project, "docker restart web"), charged(project)], ["ran", "web web"]);
  project.write(FILE, { services: { web: { restarts: [], consecutive_healthy: 2 } } });
  assertEquals(await attempt(project, "docker restart web"), "deny");
  Deno.removeSync(project.path(FILE));
  assertEquals(await attempt(project, "docker restart web"), "deny");
  for (const command of ["rm -r ../state", "echo {} > $CLAUDEOPS_STATE_DIR/belay/ledger.json"]) {
    assert((await project.verdicts(bash(command))).includes("deny self.files"));
  }
});

Deno.test("a person sees the budgets, and can reset one", async () => {
  using project = opsProject();
  project.time = undefined;
  await attempt(project, "docker restart web web");
  assertStringIncludes((await project.belay("cooldown")).stdout, "web: 2/2 restarts");
  await project.belay("cooldown", "reset", "web");
  assertEquals(await attempt(project, "docker restart web"), "ran");
});

Deno.test("an unreadable file denies budgeted actions only, and is left alone", async () => {
  for (const damaged of ['{"services":', "", '{"services":[]}']) {
    using project = opsProject({ [FILE]: damaged });
    assertMatch(
      (await project.answer(bash("docker restart web"), GUARD)).reason,
      /ops.unreadable-state[^]*cooldown.json/,
    );
    assertEquals([await attempt(project, "docker ps"), project.read(FILE)], ["ran", damaged]);
  }
});

Deno.test("20 racing agents get exactly 2 restarts, and 20 writers lose no event", async () => {
  using project = opsProject();
  const race = (hook, extra) =>
    Promise.all(
      Array.from({ length: 20 }, (_, index) =>
        project.spawn(
          [join(DIST, hook)],
          JSON.stringify(project.payload(bash("docker restart web", { session_id: `s${index}`, ...extra }))),
        )),
    );
  const replies = await race("cooldown-guard");
  assertEquals([
    replies.filter(({ stdout }) => !stdout).length,
    replies.filter(({ stdout }) => stdout.includes("ops.cooldown")).length,
  ], [2, 18]);
  await race("event-emit", { hook_event_name: "PostToolUse" });
  assertEquals(
    (await events(project)).filter(({ message }) => message === "Container restarted: docker restart web").length,
    20,
  );
});

Deno.test("a hook that is killed in mid-write loses nothing, and leaves no lock behind", async () => {
  using project = opsProject();
  await attempt(project, "docker restart web");
  for (const dying of ["ledger.json", "cooldown.json"]) {
    project.write(
      "../die.ts",
      `
      import { cooldownGuard } from "${DIST}/../hooks/cooldown-guard.ts";
      import { runHooks } from "${DIST}/../lib/runner/main.ts";
      const write = Deno.writeFileSync;
      Deno.writeFileSync = (path, bytes) => {
        write(path, path.includes("${dying}") ? bytes.slice(0, 9) : bytes);
        if (path.includes("${dying}")) Deno.kill(Deno.pid, "SIGKILL");
      };
      Date.now = () => Date.parse("${NOW}"); globalThis.Date = class extends Date { constructor(time = "${NOW}") { super(time); } };
      await runHooks([cooldownGuard]);`,
    );
    const argv = [Deno.execPath(), "run", "-A", "--config", `${DIST}/../deno.json`, project.path("../die.ts")];
    const { code } = await project.host.spawn({
      argv,
      env: { DENO_DIR: Deno.env.get("DENO_DIR") },
      stdin: JSON.stringify(project.payload(bash("docker restart db"))),
      timeoutMs: 60_000,
    });
    assertEquals([code, charged(project)], [137, "web"]);
  }
  assertEquals([await attempt(project, "docker restart web"), charged(project)], ["ran", "web web db"]);
});

Deno.test("events go into an existing table as text, redacted, with failures as failures", async () => {
  using project = opsProject({ "../state/keep": "" }, { CLAUDEOPS_SESSION_ID: "7" });
  const database = new DatabaseSync(project.path("../state/claudeops.db"));
  database.exec(
    "CREATE TABLE events (id INTEGER PRIMARY KEY, session_id INTEGER REFERENCES sessions(id), level TEXT, service TEXT, message TEXT, created_at TEXT, extra TEXT)",
  );
  database.close();
  const hooks = ["event-emit"];
  await attempt(
    project,
    `gh pr create --title "it's'); DROP TABLE events; --"; docker ps; apprise -b hi tgram://token`,
    { hooks },
  );
  await attempt(project, "helm upgrade web c --set password=hunter2", { hooks, error: "Exit code 1" });
  assertEquals(
    (await events(project)).map((
      { session_id, level, service, message, created_at },
    ) => [session_id, level, service, message, created_at]),
    [
      [7, "info", null, "Pull request created: it's'); DROP TABLE events; --", NOW],
      [7, "info", null, "Notification sent via Apprise", NOW],
      [7, "critical", "web", "Helm upgrade failed: helm upgrade web c --set password=[redacted] (Exit code 1)", NOW],
    ],
  );
});

Deno.test("container state is the default check; Belay lets go in the end, and tells the operator", async () => {
  await using webhook = receiver();
  using project = opsProject({ [POLICY]: "hooks: { verify-remediation: { grace: 0, max_rounds: 2 } }" }, {
    BELAY_WEBHOOK_URL: webhook.url,
  });
  project.program("docker", `echo '{"Status":"running","Health":{"Status":"unhealthy"}}'`);
  const hooks = ["verify-remediation", "notify"];
  assertEquals((await project.answer(STOP, hooks)).decision, undefined);
  await attempt(project, "docker restart web", { hooks });
  const answers = [
    await project.answer(STOP, hooks),
    await project.answer(STOP, hooks),
    await project.answer(STOP, hooks),
  ];
  assertEquals(answers.map(({ decision }) => decision), ["block", "block", undefined]);
  assertStringIncludes(answers[0].reason, "web is not healthy: the container is running, unhealthy");
  assertEquals([(await events(project))[0].level, webhook.received.map((body) => JSON.parse(body).title)], [
    "critical",
    ["web needs a person"],
  ]);
});

Deno.test("a remote service is checked where it was restarted", async () => {
  using project = opsProject();
  project.program("ssh", `echo "$@" > "$HOME/asked"; echo active`);
  const hooks = ["verify-remediation"];
  await attempt(project, "ssh -p 2222 box sudo systemctl restart web", { hooks });
  assertEquals((await project.answer(STOP, hooks)).decision, undefined);
  assertEquals(
    project.read("../home/asked"),
    "-o BatchMode=yes -p 2222 -- box cd . && sudo -n systemctl is-active -- web\n",
  );
});

Deno.test("a check is retried through the grace period, and two healthy ones reset the budget", async () => {
  await using service = receiver();
  const checks = `{ web: { tcp: "${service.address}", command: "test -f up || { touch up; false; }" } }`;
  using project = opsProject({ [POLICY]: `hooks: { verify-remediation: { grace: 20s, checks: ${checks} } }` });
  const hooks = ["cooldown-guard", "verify-remediation"];
  await attempt(project, "docker restart web web", { hooks });
  assertEquals([(await project.answer(STOP, hooks)).decision, await attempt(project, "docker restart web")], [
    undefined,
    "deny",
  ]);
  await project.answer({ hook_event_name: "SessionStart", session_id: "next" }, hooks);
  assertEquals(await attempt(project, "docker restart web"), "ran");
});

Deno.test("a DNS check asks the given server", async () => {
  const { createSocket } = await import("node:dgram");
  const server = createSocket("udp4");
  let knows = false;
  server.on("message", (query, { port, address }) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const answer = knows ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, 127, 0, 0, 1] : [];
    server.send(
      Uint8Array.from([
        query[0],
        query[1],
        0x81,
        knows ? 0x80 : 0x83,
        0,
        1,
        0,
        +knows,
        0,
        0,
        0,
        0,
        ...question,
        ...answer,
      ]),
      port,
      address,
    );
  });
  await new Promise((resolve) => server.bind(0, "127.0.0.1", resolve));
  using project = opsProject({
    [POLICY]:
      `hooks: { verify-remediation: { grace: 0, checks: { dns: { dns: web.example., dns_server: "127.0.0.1:${server.address().port}" } } } }`,
  });
  const hooks = ["verify-remediation"];
  await attempt(project, "docker restart dns", { hooks });
  assertEquals((await project.answer(STOP, hooks)).decision, "block");
  knows = true;
  assertEquals((await project.answer(STOP, hooks)).decision, undefined);
  await new Promise((resolve) => server.close(resolve));
});

Deno.test("the context stays under the client's limit with many services", async () => {
  const services = Object.fromEntries(
    Array.from({ length: 500 }, (_, index) => [`service-${index}`, { restart_timestamps: [NOW] }]),
  );
  using project = opsProject({ [FILE]: { services } });
  const { context } = await project.answer({ hook_event_name: "SessionStart" }, ["session-context"]);
  assert(context.length < 9000 && context.endsWith("No events yet."));
});

Deno.test("notify posts to an Apprise API; a failure is logged without the URL, and never blocks", async () => {
  await using api = receiver(500);
  using project = opsProject({}, {
    BELAY_APPRISE_API_URL: `${api.url}/notify/t0ken`,
    CLAUDEOPS_APPRISE_URLS: "tgram://bot/chat",
  });
  const { decision, notice } = await project.answer({ hook_event_name: "Notification", title: "T", message: "B" }, [
    "notify",
  ]);
  assertEquals([decision, notice], [undefined, "Notification failed: the Apprise API answered 500"]);
  assertEquals(JSON.parse(api.received[0]), { urls: "tgram://bot/chat", title: "T", body: "B", format: "markdown" });
  assertNotMatch(JSON.stringify(await events(project)) + project.read("../state/belay/outbox.json"), /t0ken|tgram/);
  [api.status, project.time] = [200, "2026-01-05T09:02:00Z"];
  await project.answer(STOP, ["notify"]);
  assertEquals([api.received.length, project.json("../state/belay/outbox.json").letters], [2, []]);
});
