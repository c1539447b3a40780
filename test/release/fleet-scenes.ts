// A scene in which a release fills a fleet's database, and then queues what it cannot send.
import { dirname, join } from "@std/path";
import { freePort, POSTGRES, Postgres } from "../support/postgres.ts";
import { bash } from "../support/project.ts";
import { POLICY, reportsOf } from "./scenes.ts";
import { on, ran } from "./site.ts";

/** Where the scene leaves the database, as SQL. */
export const DUMP = "../fleet.sql";

const GUARDS = "bash-guard cooldown-guard fleet-budget";

async function dumpOf(site, server) {
  const program = join(dirname(Deno.realPathSync(Object.keys(POSTGRES)[0])), "pg_dump");
  const { code, stdout, stderr } = await site.spawn([program, "--inserts", "--no-owner", server.url()], "");
  if (code) throw new Error(`pg_dump failed: ${stderr}`);
  // Comments and psql's own commands go. Times get the form in which a snapshot can move them.
  return stdout.replace(/^(--.*|\\.*|)\n/gm, "")
    .replace(/'(\d{4}-\d\d-\d\d) ([\d:.]+[+-]\d\d)'/g, (_, day, time) => `'${new Date(`${day}T${time}:00`).toJSON()}'`);
}

async function work(site, restart, denied) {
  const event = bash(restart);
  await site.hooks(GUARDS, event);
  await site.hooks("cooldown-guard fleet-budget event-emit", ran(event));
  await site.hooks(GUARDS, bash(denied));
  await site.hooks("fleet-sync", on("SessionEnd"));
}

export const FLEET_SCENES = {
  async fleet(site) {
    await using server = await Postgres.create();
    const env = { BELAY_FLEET: "shop", BELAY_HOST: "worker-1" };
    const collector = `http://127.0.0.1:${freePort()}`;
    Object.assign(site.env, env, { BELAY_DATABASE_URL: server.url(), BELAY_OTEL_EXPORTER_OTLP_ENDPOINT: collector });
    site.write(POLICY, "profiles: [ops, fleet]\nhooks: { fleet-budget: { timeout: 30s, when_down: local } }\n");
    await work(site, "docker restart web", "git clean -f");
    const reports = await reportsOf(site, "cooldown --fleet", "events --fleet", "log --fleet");
    site.write(DUMP, await dumpOf(site, server));
    await server.kill();
    await work(site, "docker restart web", "git reset --hard");
    return { env, reports };
  },
};
