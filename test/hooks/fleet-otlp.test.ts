import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { createServer } from "node:http2";
import { gunzipSync } from "node:zlib";
import schema from "otlp-schema";
import { END, fleetHost } from "../support/fleet.ts";
import { STOP } from "../support/ops.ts";
import { freePort } from "../support/postgres.ts";
import { bash } from "../support/project.ts";
import { receiver } from "../support/server.ts";

const { ExportLogsServiceRequest: Request, ExportLogsServiceResponse: Answer } =
  schema.opentelemetry.proto.collector.logs.v1;
const SYNC = ["fleet-sync"];
const BATCH = { hook_event_name: "PostToolBatch", tool_calls: [] };

const plain = (message) => Request.toObject(message, { longs: String });
const decoded = (bytes) => plain(Request.decode(bytes)).resourceLogs[0];
const named = ({ attributes }) => Object.fromEntries(attributes.map(({ key, value }) => [key, value.stringValue]));
const recordsIn = ({ bytes }) => decoded(bytes).scopeLogs[0].logRecords;
const status = (status, headers) => new Response(null, { status, headers });

async function hostWithDenial(env) {
  const host = fleetHost("a", undefined, { env });
  await host.answer(bash("git clean -f é😀 --token=made-up-0123456789"));
  return host;
}

Deno.test("a decision is one redacted log record, which the official schema decodes, with no database", async () => {
  await using collector = receiver();
  using host = await hostWithDenial({
    OTEL_EXPORTER_OTLP_ENDPOINT: `${collector.url}/otlp/`,
    OTEL_EXPORTER_OTLP_HEADERS: "Authorization=Basic%20bWFkZQ==, x-team = ops",
    OTEL_RESOURCE_ATTRIBUTES: "service.name=loses,team=a%2Cb",
    OTEL_SERVICE_NAME: "agents",
  });
  for (const event of [BATCH, STOP, END]) assertEquals((await host.answer(event, SYNC)).notice, "");
  const [{ path, headers, bytes }, ...others] = collector.requests;
  assertEquals([path, headers["content-type"], others], ["/otlp/v1/logs", "application/x-protobuf", []]);
  assertEquals([headers.authorization, headers["x-team"]], ["Basic bWFkZQ==", "ops"]);
  const resource = named(decoded(bytes).resource);
  assertEquals([resource["service.name"], resource.team, resource["host.name"]], ["agents", "a,b", "a"]);
  const [record] = recordsIn({ bytes });
  const [{ time }] = JSON.parse((await host.belay("log", "--json")).stdout);
  assertEquals([record.timeUnixNano, record.severityNumber, record.eventName], [
    `${Date.parse(time)}000000`,
    13,
    "belay.decision",
  ]);
  assertEquals([named(record)["session.id"], named(record)["belay.rule"]], ["session-1", "git.clean"]);
  assertMatch(record.body.stringValue, /^deny git.clean: git clean -f .*é😀/);
  assertEquals(collector.received[0].includes("made-up"), false);
  // Nothing was passed over as an unknown field.
  assertEquals(Request.encode(Request.decode(bytes)).finish().length, bytes.length);
});

Deno.test("the variables for logs win, also from the client's settings, and JSON and gzip work", async () => {
  await using collector = receiver();
  using host = await hostWithDenial({ BELAY_OTEL_EXPORTER_OTLP_COMPRESSION: "gzip", OTEL_SERVICE_NAME: "" });
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: `${collector.url}/all`,
    OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: `${collector.url}/logs`,
    OTEL_EXPORTER_OTLP_PROTOCOL: "grpc",
    OTEL_EXPORTER_OTLP_LOGS_PROTOCOL: "http/json",
  };
  for (const off of [{ OTEL_LOGS_EXPORTER: "none" }, { OTEL_SDK_DISABLED: "TRUE" }, {}]) {
    assertEquals(collector.requests, []);
    host.write(".claude/settings.json", { env: { ...env, ...off } });
    await host.answer(BATCH, SYNC);
  }
  const [{ path, headers, bytes }] = collector.requests;
  const json = JSON.parse(gunzipSync(bytes));
  assertEquals([path, headers["content-encoding"], plain(Request.fromObject(json))], ["/logs", "gzip", json]);
  assertEquals(named(json.resourceLogs[0].resource)["service.name"], "belay");
});

Deno.test("a collector for Belay alone is not sent the headers of the client's", async () => {
  await using collector = receiver();
  using host = await hostWithDenial({
    BELAY_OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: `${collector.url}/client`,
    OTEL_EXPORTER_OTLP_HEADERS: "x-key=made-up",
  });
  await host.answer(BATCH, SYNC);
  assertEquals(collector.requests.map(({ path, headers }) => [path, headers["x-key"]]), [["/v1/logs", undefined]]);
});

Deno.test("only what the specification allows is sent again, and not before Retry-After", async () => {
  for (const code of [429, 502, 503, 504, 400, 401, 500]) {
    await using collector = receiver();
    using host = await hostWithDenial({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url });
    const inHalfAnHour = code === 429 ? "1800" : new Date(Date.now() + 1_800_000).toUTCString();
    collector.replies.push(status(code, { "retry-after": inHalfAnHour }));
    await host.answer(BATCH, SYNC);
    const { notice } = await host.answer(STOP, SYNC);
    assertEquals(collector.requests.length, 1);
    host.hours = 1;
    await host.answer(BATCH, SYNC);
    const isRetried = code === 429 || code > 500;
    assertStringIncludes(notice, `${isRetried ? "wait on disk" : "refused 1 record"}: it answered ${code}`);
    const keys = collector.requests.flatMap(recordsIn).map((record) => named(record)["log.record.uid"]);
    assertEquals(keys, isRetried ? [keys[0], keys[0]] : [keys[0]]);
  }
});

Deno.test("records outlast a collector that is down or briefly busy, and doctor says so", async () => {
  await using collector = receiver();
  using host = await hostWithDenial({ OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${freePort()}` });
  await host.answer(BATCH, SYNC);
  assertMatch((await host.belay("doctor")).stdout, /fail +collector +it could not be reached[^]*warn +queue/);
  host.env.OTEL_EXPORTER_OTLP_ENDPOINT = collector.url;
  collector.replies.push(status(503));
  assertEquals([(await host.answer(END, SYNC)).notice, collector.requests.flatMap(recordsIn).length], ["", 2]);
  assertMatch(
    (await host.belay("doctor")).stdout,
    /ok +collector.*\nwarn +collector.*from its hooks: OTEL_EXPORTER_OTLP_ENDPOINT/,
  );
});

Deno.test("a partial success is reported, and not sent again", async () => {
  const partialSuccess = { rejectedLogRecords: "1", errorMessage: "too old" };
  for (const reply of [new Response(Answer.encode({ partialSuccess }).finish()), Response.json({ partialSuccess })]) {
    await using collector = receiver();
    collector.replies.push(reply);
    using host = await hostWithDenial({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url });
    await host.answer(BATCH, SYNC);
    assertEquals((await host.answer(STOP, SYNC)).notice, "Belay: The collector refused 1 record: too old.");
    assertEquals([(await host.answer(END, SYNC)).notice, collector.requests.length], ["", 1]);
  }
});

Deno.test("gRPC: an unavailable collector is tried again", async () => {
  const [calls, sessions] = [[], []];
  const server = createServer().on("session", (one) => sessions.push(one)).on("stream", async (stream, headers) => {
    const chunks = [];
    await new Promise((resolve) => stream.on("data", (chunk) => chunks.push(...chunk)).on("end", resolve));
    calls.push({ path: headers[":path"], frame: Uint8Array.from(chunks) });
    const head = { ":status": 200, "content-type": "application/grpc" };
    if (calls.length === 1) return stream.respond({ ...head, "grpc-status": "14" }, { endStream: true });
    stream.respond(head, { waitForTrailers: true });
    stream.on("wantTrailers", () => stream.sendTrailers({ "grpc-status": "0" })).end(new Uint8Array(5));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const endpoint = `http://127.0.0.1:${server.address().port}`;
    using host = await hostWithDenial({ OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" });
    assertEquals([(await host.answer(END, SYNC)).notice, calls.length], ["", 2]);
    const { path, frame } = calls[1];
    assertEquals([path, new DataView(frame.buffer).getUint32(1)], [
      "/opentelemetry.proto.collector.logs.v1.LogsService/Export",
      frame.length - 5,
    ]);
    assertEquals(named(recordsIn({ bytes: frame.slice(5) })[0])["belay.rule"], "git.clean");
  } finally {
    for (const session of sessions) session.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
});
