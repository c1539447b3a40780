import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { appendToLog, LOG_ROWS } from "../../lib/audit/log.ts";
import { findPlace } from "../../lib/place/place.ts";
import { withConnection } from "../../lib/profiles/fleet/connection.ts";
import { migrate, MIGRATIONS } from "../../lib/profiles/fleet/schema.ts";
import { OPENSSL, privateAuthority } from "../support/certificates.ts";
import { ALL, BUDGET, END, fleetHost, relay, steps } from "../support/fleet.ts";
import { testNeeding } from "../support/needs.ts";
import { attempt } from "../support/ops.ts";
import { freePort, PASSWORD, POSTGRES, Postgres } from "../support/postgres.ts";
import { bash, ROOT } from "../support/project.ts";

const RESTART = "docker restart web";
const listed = async (host, ...args) => JSON.parse((await host.belay(...args, "--json")).stdout);
const diagnosis = async (host) =>
  (await listed(host, "doctor")).findings.filter(({ check }) => ["database", "schema"].includes(check))
    .map(({ status, detail }) => `${status} ${detail}`).join("\n");

testNeeding(POSTGRES, "the commands show every host's events and decisions, with the host", async () => {
  await using server = await Postgres.create();
  await using wire = relay(server.port);
  using a = fleetHost("a", server.url(wire));
  using b = fleetHost("b", server.url());
  for (const host of [a, b]) await attempt(host, RESTART, { hooks: ALL });
  await attempt(b, "git clean -f 'a\0b\ud800' --token=made-up-0123456789", { hooks: ALL });
  assertMatch((await a.belay("events", "--fleet", "--service", "web")).stdout, /Z +a +warning +web[^]*Z +b +warning/);
  assertEquals(await listed(a, "events", "--fleet", "--level", "info"), []);
  const [{ host, entry }] = await server.sql("SELECT host, entry FROM belay.decisions");
  assertEquals([host, entry.rule, JSON.stringify(entry).includes("made-up")], ["b", "git.clean", false]);

  await attempt(a, "git reset --hard; git clean -f", { hooks: ALL });
  await attempt(a, RESTART, { hooks: ALL });
  const logged = async (...args) =>
    (await listed(b, "log", "--fleet", ...args)).map(({ host, rule }) => `${host} ${rule}`).sort();
  assertEquals(await logged("--rule", "git.c*"), ["a git.clean", "b git.clean"]);
  assertEquals([await logged("--limit", "1"), await logged("--session", "other")], [["a ops.cooldown"], []]);
  assertEquals(await listed(b, "log", "--fleet", "--counts", "--rule", "git.clean"), { "git.clean": 2 });
  assertMatch((await b.belay("log", "--fleet")).stdout, /^HOST +ID[^]*^a +\d.*docker restart web/m);
  assertMatch((await a.belay("log", "--fleet", "1")).stdout, /host +b\n[^]*on that host: belay allow 1/);
  assertStringIncludes((await b.belay("report", "--fleet")).stdout, "with 3 calls");
  assertMatch(b.read("belay-report.html"), /on 2 hosts[^]*By host[^]*restarts in 4h · next [^<]* · [ab], [ab]/);

  const before = wire.connections;
  await attempt(a, "ls", { hooks: ALL });
  await a.answer(END, ALL);
  assertEquals(wire.connections, before);
});

testNeeding(POSTGRES, "an outage that outlasts the log, and a log that starts again, lose no decision", async () => {
  await using server = await Postgres.create();
  using a = fleetHost("a", server.url({ port: freePort() }));
  const where = { ...a.host, place: findPlace(a.host, a.dir) };
  const entry = {
    time: "2026-01-05T09:00:00Z",
    session: "s",
    hook: "h",
    rule: "r",
    decision: "deny",
    outcome: "audit",
  };
  for (const count of [LOG_ROWS, 5]) {
    await appendToLog(where, Array(count).fill({ ...entry, subject: "x", fingerprint: "" }));
    await a.answer(END, ["fleet-sync"]);
  }
  Deno.removeSync(`${where.place.stateDir}/log.db`);
  await a.answer(bash("git clean -f"), ALL);
  a.env.BELAY_DATABASE_URL = server.url();
  for (const _ of [1, 2, 3]) await a.answer(END, ["fleet-sync"]);
  assertEquals(await server.sql("SELECT count(*)::int FROM belay.decisions"), [{ count: LOG_ROWS + 6 }]);
});

testNeeding(
  POSTGRES,
  "many hosts take a later step of the schema once, and an older Belay knows its place",
  async () => {
    await using server = await Postgres.create();
    using a = fleetHost("a", server.url());
    await steps([a, RESTART]);
    const later = [...MIGRATIONS, "ALTER TABLE belay.attempts ADD note text"];
    await Promise.all(
      Array.from({ length: 10 }, () => withConnection(a.host, 60_000, (query) => migrate(query, 60_000, later))),
    );
    assertEquals(await steps([a, RESTART], [a, RESTART]), "ran deny");
    await server.sql("UPDATE belay.version SET works_with = version");
    assertStringIncludes((await a.answer(bash("docker restart db"), BUDGET)).reason, "needs a newer Belay");
    assertMatch(await diagnosis(a), /^fail its schema has version 2/);
  },
);

testNeeding(POSTGRES, "the privileges in the docs are enough, and doctor names one that is missing", async () => {
  await using server = await Postgres.create();
  const [roles, grants] = [...Deno.readTextFileSync(`${ROOT}/docs/fleet.md`).matchAll(/```sql\n([^`]*)```/g)]
    .map(([, sql]) => sql.replaceAll("'...'", `'${PASSWORD}'`));
  using owner = fleetHost("admin", server.url({ user: "belay_owner" }));
  using a = fleetHost("a", server.url({ user: "belay_agent" }));
  await server.sql(roles);
  assertMatch(await diagnosis(owner), /^ok PostgreSQL \d+.*without TLS; host admin of fleet default\nok version 1$/);
  await server.sql(grants);
  for (const command of [RESTART, RESTART, RESTART]) await attempt(a, command, { hooks: ALL });
  assertEquals((await a.answer(END, ALL)).notice, "");
  assertEquals((await listed(owner, "events", "--fleet")).length, 3);
  await server.sql("REVOKE DELETE ON belay.attempts FROM belay_agent");
  assertStringIncludes(await diagnosis(a), "fail the role lacks DELETE on belay.attempts");
  a.env.BELAY_DATABASE_URL = a.env.BELAY_DATABASE_URL.replace("-41", "-42");
  assertMatch(await diagnosis(a), /^fail password authentication failed/);
});

testNeeding({ ...POSTGRES, ...OPENSSL }, "TLS is as the URL asks, in the built hook", async () => {
  using a = fleetHost("a");
  const own = privateAuthority(a.path("../own"), "DNS:localhost");
  const stranger = privateAuthority(a.path("../stranger"));
  await using secure = await Postgres.create("ssl = on", {
    "server.crt": own.tls.cert,
    "server.key": own.tls.key,
    "pg_hba.conf": "hostssl all all 127.0.0.1/32 scram-sha-256\nlocal all all scram-sha-256\n",
  });
  await using plain = await Postgres.create();
  const byName = secure.url().replace("127.0.0.1", "localhost");
  const rows = [
    [secure.url(), true],
    [`${secure.url()}?sslmode=allow`, true],
    [`${secure.url()}?sslmode=require`, true],
    [`${secure.url()}?sslmode=disable`, false],
    [`${secure.url()}?sslmode=require&sslrootcert=${stranger.ca}`, false],
    [`${secure.url()}?sslmode=verify-ca&sslrootcert=${own.ca}`, true],
    [`${secure.url()}?sslmode=verify-ca&sslrootcert=${stranger.ca}`, false],
    [`${secure.url()}?sslmode=verify-full&sslrootcert=${own.ca}`, false],
    [`${byName}?sslmode=verify-full&sslrootcert=${own.ca}`, true],
    [`${byName}?sslmode=verify-full`, false],
    [`${byName}?sslmode=verify-full`, true, { SSL_CERT_FILE: own.ca }],
    [`${byName}?sslmode=verify_full`, false],
    [`${secure.url().replace(/@[^/]*/, "@")}?host=${secure.folder}&port=${secure.port}`, true],
    [`${plain.url()}?sslmode=require`, false],
  ];
  for (const [index, [url, connects, env]] of rows.entries()) {
    Object.assign(a.env, { BELAY_DATABASE_URL: url, SSL_CERT_FILE: "" }, env);
    const event = JSON.stringify(a.payload(bash(`docker restart s${index}`)));
    const { stdout, stderr } = await a.spawn([`${ROOT}/dist/fleet-budget`], event);
    assertMatch(stdout + stderr, connects ? /^$/ : /^\{.*fleet\.unreachable.*\}\s*$/, `${url}: ${stdout}${stderr}`);
  }
});
