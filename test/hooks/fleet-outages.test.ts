import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { withConnection } from "../../lib/profiles/fleet/connection.ts";
import { ALL, BUDGET, END, fleetHost, relay, steps, until } from "../support/fleet.ts";
import { testNeeding } from "../support/needs.ts";
import { attempt, charged, events, POLICY, STOP } from "../support/ops.ts";
import { freePort, PASSWORD, POSTGRES, Postgres } from "../support/postgres.ts";
import { bash } from "../support/project.ts";
import { receiver } from "../support/server.ts";

const RESTART = "docker restart web";
const NOWHERE = () => `postgres://belay:${encodeURIComponent(PASSWORD)}@127.0.0.1:${freePort()}/belay`;
const waitFor = (host, seconds, more = "") =>
  host.write(POLICY, `profiles: [ops, fleet]\nhooks: { fleet-budget: { timeout: ${seconds}s, ${more} } }`);
const listed = async (host, ...args) => JSON.parse((await host.belay(...args, "--json")).stdout);

/** Asserts that the database has each of a host's events and decisions, once. */
async function assertAllArrived(server, host) {
  for (const [table, command] of [["events", "events"], ["decisions", "log"]]) {
    const arrived = await server.sql(`SELECT (entry->>'id')::int AS id FROM belay.${table} ORDER BY 1`);
    assert(arrived.length > 0);
    assertEquals(arrived.map(({ id }) => id), (await listed(host, command)).map(({ id }) => id).sort((a, b) => a - b));
  }
}

testNeeding(POSTGRES, "a server killed in mid-transaction lets no restart through, and loses no event", async () => {
  await using server = await Postgres.create();
  using a = fleetHost("a", server.url());
  await attempt(a, RESTART, { hooks: ALL });
  await a.answer(bash("git clean -f"), ALL);
  let answers;
  // The lock keeps both writes waiting inside their transactions until the server dies.
  await withConnection(a.host, 120_000, async (query) => {
    await query("BEGIN; LOCK belay.attempts, belay.decisions IN SHARE MODE");
    answers = Promise.all([a.answer(STOP, ["fleet-sync"]), a.answer(bash(RESTART), ALL)]);
    await until(async () => (await server.sql("SELECT FROM pg_locks WHERE NOT granted")).length === 2);
    await server.kill();
  });
  const [{ notice }, { reason }] = await answers;
  assertStringIncludes(notice, "decisions for the database wait on disk");
  assertStringIncludes(reason, "Blocked by fleet.unreachable");
  assertEquals([await attempt(a, RESTART, { hooks: ALL }), await attempt(a, "docker start db", { hooks: ALL })], [
    "deny",
    "ran",
  ]);

  await server.start();
  using b = fleetHost("b", server.url());
  assertEquals(await steps([b, RESTART], [a, RESTART]), "ran deny");
  await Promise.all([1, 2, 3].map(() => a.answer(END, ["fleet-sync"])));
  await assertAllArrived(server, a);
});

testNeeding(POSTGRES, "a connection that hangs at any point lets no restart through, and loses no event", async () => {
  await using server = await Postgres.create();
  await using wire = relay(server.port);
  using a = fleetHost("a", server.url(wire));
  using b = fleetHost("b", server.url());
  await attempt(a, RESTART, { hooks: ALL });
  waitFor(a, 1);
  for (const at of ["", "SCRAM", "BEGIN", "INSERT INTO"]) {
    wire.fault = { at, does: "hang" };
    assertMatch((await a.answer(bash(RESTART), ALL)).reason, /The database: (no answer in 1 s|Connection terminated)/);
  }
  assertStringIncludes((await a.answer(STOP, ALL)).notice, "wait on disk: no answer in 1 s");
  // The server has ended the transaction that still held the lock.
  assertEquals(await steps([b, RESTART], [b, RESTART]), "ran deny");
  wire.fault = undefined;
  waitFor(a, 30);
  assertEquals((await a.answer(END, ALL)).notice, "");
  await assertAllArrived(server, a);
});

testNeeding(POSTGRES, "when only the answer is lost, the attempt is given back and records arrive once", async () => {
  await using server = await Postgres.create();
  await using wire = relay(server.port);
  using a = fleetHost("a", server.url(wire));
  const count = async (table) => (await server.sql(`SELECT FROM belay.${table}`)).length;
  await attempt(a, RESTART, { hooks: ALL });
  wire.fault = { at: "COMMIT\0", does: "cut" };
  assertEquals((await a.answer(bash(RESTART), ALL)).decision, "deny");
  wire.fault = { at: "INSERT INTO", does: "cut" };
  assertStringIncludes((await a.answer(STOP, ALL)).notice, "wait on disk");
  await until(async () => await count("attempts") === 2 && await count("decisions") === 1);
  wire.fault = undefined;
  await a.answer(END, ALL);
  assertEquals([await count("attempts"), charged(a)], [1, "web"]);
  await assertAllArrived(server, a);
});

testNeeding(POSTGRES, "the fallback goes on from what the host has seen, and its attempts arrive later", async () => {
  await using server = await Postgres.create();
  using a = fleetHost("a", server.url(), { hours: 7 });
  using b = fleetHost("b", server.url());
  waitFor(a, 30, "when_down: local");
  await steps([a, "docker restart db"], [b, RESTART], [a, "docker restart web web"]);
  await server.kill();
  assertEquals(await steps([a, RESTART], [a, RESTART], [b, RESTART]), "ran deny deny");
  assertStringIncludes((await events(a)).map(({ message }) => message).join(), "own ledger was used for web");
  await server.start();
  await a.answer(END, ["fleet-sync"]);
  assertStringIncludes((await b.answer(bash(RESTART), BUDGET)).reason, "web: 2/2 restarts");
});

Deno.test("without the server only budgeted actions are denied, the operator hears, and no one sees the password", async () => {
  await using operator = receiver();
  using a = fleetHost("a", NOWHERE(), { env: { BELAY_WEBHOOK_URL: operator.url } });
  const { reason } = await a.answer(bash(RESTART), ALL);
  assertStringIncludes(reason, "The database: connection refused.");
  assertEquals([await attempt(a, "ls", { hooks: ALL }), await attempt(a, "docker start web", { hooks: ALL })], [
    "ran",
    "ran",
  ]);
  assertStringIncludes(operator.received.join(), "fleet.unreachable");

  const said = [reason, ...operator.received];
  for (const url of [NOWHERE(), `postgres://belay:1/made-up@127.0.0.1:${freePort()}/x`, "host=x password=made-up"]) {
    a.env.BELAY_DATABASE_URL = url;
    const { code, stdout, stderr } = await a.belay("events", "--fleet");
    const denial = await a.answer(bash(RESTART), ALL);
    assertEquals([code, denial.decision], [1, "deny"]);
    said.push(stdout, stderr, denial.reason, (await a.answer(END, ALL)).notice, (await a.belay("doctor")).stdout);
  }
  const stored = walkTree(diskFiles, a.path("../state"), 1000, () => false)
    .filter((path) => diskFiles.stat(path).kind === "file").map((path) => Deno.readTextFileSync(path));
  assertEquals([...said, ...stored].filter((text) => text.includes("made-up")), []);
});
