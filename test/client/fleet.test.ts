import { assertEquals, assertMatch } from "@std/assert";
import schema from "otlp-schema";
import { testNeeding } from "../support/needs.ts";
import { POSTGRES, Postgres } from "../support/postgres.ts";
import { Project } from "../support/project.ts";
import { receiver } from "../support/server.ts";
import { Bash, drive } from "./drive.ts";

const RESTART = Bash("docker restart web");

async function installedHost(env, files = {}, ...flags) {
  const policy = "hooks: { fleet-budget: { timeout: 30s } }";
  const project = new Project({ ".claude/belay.yaml": policy, ...files }, env);
  project.program("docker", `[ "$1" = inspect ] && echo '{"Status":"running"}' || echo "$@" >> "$HOME/docker"`);
  await project.install("--profile", "ops,fleet", ...flags);
  return project;
}

for (const flags of [[], ["--separate"]]) {
  testNeeding(POSTGRES, `a restart on one host is denied for another host's use ${flags}`.trim(), async () => {
    await using server = await Postgres.create();
    const host = (name) => installedHost({ BELAY_DATABASE_URL: server.url(), BELAY_HOST: name }, {}, ...flags);
    using a = await host("a");
    using b = await host("b");
    await drive(a, [Bash("docker restart web; git clean -f"), RESTART, RESTART]);
    const { results, told } = await drive(b, [RESTART, Bash("docker start web")]);
    assertEquals([a.read("../home/docker"), b.read("../home/docker")], ["restart web\nrestart web\n", "start web\n"]);
    assertMatch(results[0].text, /ops\.cooldown[^]*web: 2\/2 restarts in the last 4h \(by a\)/);
    assertMatch(told, /Budgets in use across the fleet/);
    assertEquals(await server.sql("SELECT host, entry->>'rule' AS rule FROM belay.decisions ORDER BY id"), [
      { host: "a", rule: "git.clean" },
      { host: "b", rule: "ops.cooldown" },
    ]);
    const events = JSON.parse((await a.belay("events", "--fleet", "--json")).stdout);
    assertEquals(events.map(({ host, level }) => `${host} ${level}`), [
      "a warning",
      "a warning",
      "b critical",
      "b warning",
    ]);
  });
}

Deno.test("a record carries the session id that the client's own telemetry uses", async () => {
  await using collector = receiver();
  const env = {
    CLAUDE_CODE_ENABLE_TELEMETRY: "1",
    OTEL_LOGS_EXPORTER: "otlp",
    OTEL_LOGS_EXPORT_INTERVAL: "100",
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/protobuf",
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
  };
  using project = await installedHost({}, { "../home/.claude/settings.json": { env } });
  await drive(project, [Bash("git clean -f")]);
  const valueOf = ({ attributes }, name) => attributes.find(({ key }) => key === name)?.value.stringValue;
  const seen = collector.requests
    .flatMap(({ bytes }) =>
      schema.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest.decode(bytes).resourceLogs
    )
    .flatMap(({ resource, scopeLogs }) =>
      scopeLogs[0].logRecords.map((record) => `${valueOf(resource, "service.name")} ${valueOf(record, "session.id")}`)
    );
  assertMatch([...new Set(seen)].sort().join(), /^belay ([\da-f-]{36}),claude-code \1$/);
});
