import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { withConnection } from "../../lib/profiles/fleet/connection.ts";
import { BUDGET, END, fleetHost, relay, steps } from "../support/fleet.ts";
import { testNeeding } from "../support/needs.ts";
import { allow, attempt, charged, FILE, POLICY, STOP } from "../support/ops.ts";
import { POSTGRES, Postgres } from "../support/postgres.ts";
import { bash, DIST } from "../support/project.ts";

const RESTART = "docker restart web";
const rows = async (server) =>
  (await server.sql("SELECT concat_ws(':', host, service, progress->>'state') AS row FROM belay.attempts ORDER BY 1"))
    .map(({ row }) => row).join(" ");

/** A test with a server, and two hosts whose clocks are hours from its own. */
function withTwoHosts(name, fn) {
  testNeeding(POSTGRES, name, async () => {
    await using server = await Postgres.create();
    using a = fleetHost("a", server.url(), { hours: -5 });
    using b = fleetHost("b", server.url(), { hours: 5 });
    await fn({ server, a, b });
  });
}

testNeeding(POSTGRES, "40 racers from 8 hosts, with clocks an hour apart, get exactly the budget", async () => {
  // The strictest default would hide from a racer what was committed while it waited.
  await using server = await Postgres.create("default_transaction_isolation = 'repeatable read'");
  using stack = new DisposableStack();
  const hosts = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => stack.use(fleetHost(`h${n}`, server.url(), { hours: n - 4 })));
  const race = (run) => Promise.all(hosts.flatMap((host) => Array.from({ length: 5 }, () => run(host))));
  const count = (texts, pattern) => texts.filter((text) => pattern.test(text)).length;

  // The database is empty, so they all race to create the schema too.
  const reasons = await race(async (host) => (await host.answer(bash(RESTART), BUDGET)).reason);
  assertEquals([count(reasons, /^$/), count(reasons, /web: 2\/2 restarts/)], [2, 38]);
  assertEquals(
    await server.sql("SELECT count(*)::int FROM belay.attempts WHERE now() - time < '10 min' AND time <= now()"),
    [
      { count: 2 },
    ],
  );

  const replies = await race(async (host) => {
    const event = JSON.stringify(host.payload(bash("docker restart db")));
    const { stdout, stderr } = await host.spawn([join(DIST, "belay"), "run", ...BUDGET], event);
    return stdout + stderr;
  });
  assertEquals([count(replies, /^$/), count(replies, /db: 2\/2 restarts/)], [2, 38]);
});

withTwoHosts("attempts are settled and given back on the server, and the window is by its clock", async (fleet) => {
  const { server, a, b } = fleet;
  await a.answer(bash(RESTART), BUDGET);
  await attempt(b, RESTART, { hooks: BUDGET, error: "Exit code 1" });
  // The session has the same id on both hosts, and b's stop gives back nothing of a's.
  await b.answer(STOP, BUDGET);
  assertEquals(await rows(server), "a:web:reserved b:web:failed");
  assertMatch((await b.answer(bash(RESTART), BUDGET)).reason, /web: 2\/2 restarts in the last 4h \(by [ab], [ab]\)/);
  await a.answer(STOP, BUDGET);
  assertEquals([await steps([b, RESTART], [a, RESTART]), charged(a), charged(b)], ["ran deny", "web web", "web web"]);
  assertEquals(await rows(server), "b:web:failed b:web:ran");

  await server.sql("UPDATE belay.attempts SET time = time - interval '4 hours'");
  assertEquals(await steps([a, RESTART], [a, RESTART], [b, RESTART]), "ran ran deny");
});

withTwoHosts("an event that comes again counts once, and a host that died stays counted", async ({ server, a, b }) => {
  for (const call of [bash(RESTART), bash(RESTART, { tool_use_id: undefined })]) {
    const answers = [...await Promise.all([1, 2].map(() => a.answer(call, BUDGET))), await a.answer(call, BUDGET)];
    assertEquals(answers.map(({ reason }) => reason), ["", "", ""]);
  }
  assertEquals([await steps([b, RESTART]), await rows(server)], ["deny", "a:web:reserved a:web:reserved"]);
  const { context } = await a.answer({ hook_event_name: "SessionStart", source: "resume" }, BUDGET);
  await a.answer(STOP, BUDGET);
  assertStringIncludes(context, "web: 2/2 restarts in the last 4h (by a)");
  assertEquals(await rows(server), "a:web:failed a:web:failed");
});

withTwoHosts("one host may bring back what another stopped, once", async ({ a, b }) => {
  assertEquals(await steps([a, RESTART], [a, "docker stop web"], [b, RESTART], [a, RESTART]), "ran ran ran deny");
  assertEquals(await steps([a, "docker restart db"], [a, "docker stop db"], [b, "docker start db"]), "ran ran ran");
  await b.answer(END, ["fleet-sync"]);
  assertEquals(await steps([a, "docker restart db"]), "deny");
});

withTwoHosts("a host's earlier attempts are imported once, at their true age", async ({ server, a, b }) => {
  const url = a.env.BELAY_DATABASE_URL;
  a.env.BELAY_DATABASE_URL = "";
  await steps([a, RESTART]);
  a.env.BELAY_DATABASE_URL = url;
  const hoursAgo = (hours) => new Date(b.time - hours * 3_600_000).toISOString();
  b.write(FILE, {
    services: { db: { restart_timestamps: [hoursAgo(5), hoursAgo(1)] }, "bad\0name": { last_restart: 1e12 * 9 } },
  });
  for (const host of [a, b, a, b]) await host.answer({ hook_event_name: "SessionStart" }, BUDGET);
  assertEquals(await rows(server), "a:web:ran b:db:imported b:db:imported");
  assertEquals(await steps([b, RESTART], [b, RESTART]), "ran deny");
  assertEquals(await steps([a, "docker restart db"], [a, "docker restart db"]), "ran deny");
  a.write(FILE, { services: {} });
  assertEquals([await steps([a, RESTART]), charged(a)], ["deny", "web web db db db"]);
});

withTwoHosts("a reset holds for every host, and fleets in one database are apart", async ({ server, a, b }) => {
  [a.hours, b.hours] = [0, 0];
  using other = fleetHost("c", server.url(), { env: { BELAY_FLEET: "it's another" } });
  assertEquals(await steps([a, RESTART], [b, RESTART], [other, RESTART], [a, RESTART]), "ran ran ran deny");
  const [{ used, hosts }] = JSON.parse((await b.belay("cooldown", "--fleet", "--json")).stdout);
  assertEquals([used, hosts.sort()], [2, ["a", "b"]]);
  assertStringIncludes((await b.belay("cooldown", "reset", "wev")).stderr, 'Did you mean "web"');
  assertStringIncludes((await b.belay("cooldown", "reset", "web")).stdout, "on every host");
  assertEquals([await steps([a, RESTART]), await rows(server)], ["ran", "a:web:ran c:web:ran"]);

  a.write(POLICY, "profiles: [ops, fleet]\nhooks: { verify-remediation: { checks: { web: { command: exit 0 } } } }");
  await attempt(a, RESTART, { hooks: [...BUDGET, "verify-remediation"] });
  for (const _ of [1, 2]) await a.answer(STOP, ["verify-remediation", "fleet-sync"]);
  assertEquals(await rows(server), "c:web:ran");
});

withTwoHosts("only a budgeted call that no other guard denies opens a connection", async ({ server, a }) => {
  await using wire = relay(server.port);
  Object.assign(a, { hours: 0 }).env.BELAY_DATABASE_URL = server.url(wire);
  const hooks = ["bash-guard", ...BUDGET];
  for (const command of ["ls", "docker ps", "docker compose up -d", "helm upgrade web c --dry-run"]) {
    await attempt(a, command, { hooks: BUDGET });
  }
  const denial = await a.answer(bash(`${RESTART}; git clean -f`), hooks);
  await a.answer(STOP, hooks);
  assertEquals([denial.decision, wire.connections], ["deny", 0]);

  await allow(a, denial);
  assertEquals((await a.answer(bash(`${RESTART}; git clean -f`), hooks)).reason, "");
  await steps([a, RESTART]);
  await allow(a, await a.answer(bash(RESTART), hooks));
  assertEquals((await a.answer(bash(RESTART), hooks)).reason, "");
  assertEquals(await rows(server), "a:web:ran a:web:reserved a:web:reserved");
});

withTwoHosts("a service whose lock is held keeps no other waiting", async ({ server, a, b }) => {
  b.write(POLICY, "profiles: [ops, fleet]\nhooks: { fleet-budget: { timeout: 1s } }");
  await withConnection(a.host, 120_000, async (query) => {
    await query("SELECT pg_advisory_lock(hashtextextended('default/web', 0))");
    assertEquals(await steps([a, "docker restart db"], [b, RESTART]), "ran deny");
  });
  assertEquals(await rows(server), "a:db:ran");
});

withTwoHosts("budgets hold when only one of the two hooks knows of the fleet", async ({ a, b }) => {
  const unwired = () => attempt(a, "docker restart db", { hooks: ["cooldown-guard"] });
  assertEquals([await unwired(), await unwired(), await unwired()], ["ran", "ran", "deny"]);
  b.write(POLICY, "profiles: [ops]\nhooks: { fleet-budget: { timeout: 30s } }");
  assertEquals(await steps([a, RESTART], [b, RESTART], [b, RESTART]), "ran ran deny");
});

withTwoHosts("a service's name is only text, and the agent is kept from the database", async ({ server, a }) => {
  const odd = String.raw`docker restart "x'); --\\{\"," ${"n".repeat(9000)} __proto__`;
  assertEquals(await steps([a, odd], [a, odd], [a, odd]), "ran ran deny");
  assertEquals(await server.sql("SELECT count(*)::int FROM belay.attempts"), [{ count: 6 }]);
  const verdicts = (command) => a.verdicts(bash(command), ["bash-guard"]);
  assertEquals(await verdicts('psql "$BELAY_DATABASE_URL" -c "select 1"'), ["deny fleet.database"]);
  assertEquals(await verdicts("belay cooldown --fleet reset web"), ["deny self.loosen"]);
});
