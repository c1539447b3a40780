import type { Finding } from "../../doctor-finding.ts";
import type { Workspace } from "../../rules/context.ts";
import { messageOf } from "../../text/format.ts";
import { type Database, withFleet } from "./database.ts";
import { type Lane, lanesOf, stateOf } from "./lanes.ts";
import { databaseUrl } from "./membership.ts";
import { exportLogs } from "./otlp/export.ts";
import { telemetryEnv } from "./otlp/variables.ts";
import { schemaVersion } from "./schema.ts";
import { troublesOf } from "./sync.ts";

const LACKING = `SELECT privilege || ' on belay.' || name AS lacking FROM (VALUES
    ('attempts', 'SELECT'), ('attempts', 'INSERT'), ('attempts', 'UPDATE'), ('attempts', 'DELETE'),
    ('decisions', 'INSERT'), ('events', 'INSERT')
  ) AS needed (name, privilege) WHERE NOT CASE privilege
    WHEN 'UPDATE' THEN has_column_privilege('belay.' || name, 'progress', privilege)
    ELSE has_table_privilege('belay.' || name, privilege) END`;
const SERVER = `SELECT current_setting('server_version') AS version, current_setting('transaction_read_only') AS frozen,
  coalesce((SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()), false) AS ssl`;

async function examine({ query, fleet, host }: Database): Promise<Finding[]> {
  const [{ version, frozen, ssl }] = await query<{ version: string; frozen: string; ssl: boolean }>(SERVER);
  const lacking = (await query<{ lacking: string }>(LACKING)).map((row) => row.lacking);
  const server = `PostgreSQL ${version.split(" ")[0]}, ${ssl ? "with" : "without"} TLS; host ${host} of fleet ${fleet}`;
  return [
    frozen === "on"
      ? { status: "fail", check: "database", detail: "it is read-only", fix: "Name the primary in BELAY_DATABASE_URL." }
      : { status: "ok", check: "database", detail: server },
    lacking.length
      ? { status: "fail", check: "schema", detail: `the role lacks ${lacking.join(", ")}`, fix: "Grant them." }
      : { status: "ok", check: "schema", detail: `version ${await schemaVersion(query)}` },
  ];
}

function checkDatabase(workspace: Workspace): Promise<Finding[]> {
  const fix = "Check BELAY_DATABASE_URL, the server, and the role's rights on the schema belay.";
  return withFleet(workspace, examine)
    .catch((error) => [{ status: "fail", check: "database", detail: messageOf(error), fix }]);
}

/** A request without records is valid, and shows that the endpoint and its headers are right. */
async function checkCollector(workspace: Workspace): Promise<Finding> {
  const fault = await exportLogs(workspace, []).then((refused) => refused?.cause, messageOf);
  return fault
    ? { status: "fail", check: "collector", detail: fault, fix: "Check the OTEL_EXPORTER_OTLP_ variables." }
    : { status: "ok", check: "collector", detail: "it takes log records" };
}

/** What this shell has, a hook may lack. */
function checkVariables(workspace: Workspace): Finding[] {
  const env = Object.fromEntries(Object.entries(workspace.env).filter(([name]) => !name.startsWith("OTEL_")));
  const kept = telemetryEnv({ ...workspace, env });
  const lost = Object.keys(telemetryEnv(workspace)).filter((name) => !kept[name]);
  const detail = `Claude Code keeps these from its hooks: ${lost.join(", ")}`;
  const fix = "Set them under `env` in its settings, or with BELAY_ before each name.";
  return lost.length ? [{ status: "warn", check: "collector", detail, fix }] : [];
}

function checkQueue(workspace: Workspace, lane: Lane): Finding[] {
  try {
    return troublesOf(lane, stateOf(workspace, lane)).map((detail) => ({ status: "warn", check: "queue", detail }));
  } catch (error) {
    return [{ status: "fail", check: "queue", detail: messageOf(error), fix: "Mend or remove that file." }];
  }
}

/** What `belay doctor` checks: the connection, the schema, the collector, and what waits to be sent. */
export async function checkFleet(workspace: Workspace): Promise<Finding[]> {
  const lanes = lanesOf(workspace);
  if (!lanes.length) {
    const fix = "Set BELAY_DATABASE_URL or BELAY_OTEL_EXPORTER_OTLP_ENDPOINT.";
    return [{ status: "warn", check: "fleet", detail: "there is no database or collector, so nothing is shared", fix }];
  }
  const exports = lanes.some(({ to }) => to === "collector");
  const found = await Promise.all([
    databaseUrl(workspace.env) ? checkDatabase(workspace) : [],
    exports ? checkCollector(workspace) : [],
    exports ? checkVariables(workspace) : [],
  ]);
  return [...found.flat(), ...lanes.flatMap((lane) => checkQueue(workspace, lane))];
}
