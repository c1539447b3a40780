import { assertEquals } from "@std/assert";
import { POSTGRES, Postgres } from "../support/postgres.ts";
import { bash } from "../support/project.ts";
import { DUMP } from "./fleet-scenes.ts";
import { assertHolds, assertReply, pinnedWith } from "./pinned.ts";
import { on, SILENCE, Site } from "./site.ts";

const FLEET = { scene: "fleet", programs: POSTGRES };

/** Restores the host's files and the server's database. */
async function restoreFleet(site, release, server) {
  const header = await release.restore("fleet");
  await server.sql(site.read(DUMP));
  site.env.BELAY_DATABASE_URL = server.url();
  return header;
}

pinnedWith(FLEET, "the fleet's database is reported as the release reported it", async (site, release) => {
  await using server = await Postgres.create();
  const { reports } = await restoreFleet(site, release, server);
  for (const [command, report] of Object.entries(reports)) {
    assertEquals(report.length, 1);
    assertHolds(await site.report(...command.split(" ")), report);
  }
});

pinnedWith(FLEET, "what waited for the database arrives once, and holds for every host", async (site, release) => {
  await using server = await Postgres.create();
  const { env } = await restoreFleet(site, release, server);
  for (let count = 0; count < 2; count++) assertEquals(await site.hooks("fleet-sync", on("SessionEnd")), SILENCE);
  const log = await site.report("log", "--fleet");
  assertHolds(log, [{ subject: "git clean -f" }, { subject: "git reset --hard" }]);
  assertHolds(
    await site.report("events", "--fleet"),
    (await site.report("events")).map((event) => ({ ...event, host: "worker-1" })),
  );

  // The database has one restart. The other was made while it was down.
  const restart = (host) => host.hooks("cooldown-guard fleet-budget", bash("docker restart web"));
  assertReply(await restart(site), "deny", "ops.cooldown");
  using other = new Site();
  Object.assign(other.env, env, { BELAY_HOST: "worker-2", BELAY_DATABASE_URL: server.url() });
  other.write(".claude/belay.yaml", site.read(".claude/belay.yaml"));
  assertReply(await restart(other), "deny", "ops.cooldown");
});

pinnedWith({ scene: "fleet" }, "what waited for the collector arrives once, without the log", async (site, release) => {
  await release.restore("fleet");
  Deno.removeSync(site.path(".claude/belay/log.db"));
  let received = "";
  await using collector = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    received += await request.text();
    return Response.json({});
  });
  site.env.BELAY_OTEL_EXPORTER_OTLP_ENDPOINT = `http://127.0.0.1:${collector.addr.port}`;
  site.env.BELAY_OTEL_EXPORTER_OTLP_PROTOCOL = "http/json";
  for (let count = 0; count < 2; count++) assertEquals(await site.hooks("fleet-sync", on("SessionEnd")), SILENCE);
  const subjects = [...received.matchAll(/"belay\.subject","value":\{"stringValue":"(git .*?)"/g)];
  assertEquals(subjects.map(([, subject]) => subject), ["git clean -f", "git reset --hard"]);
});
