import { attempt } from "../../../host/files.ts";
import type { Workspace } from "../../../rules/context.ts";
import { clip, messageOf } from "../../../text/format.ts";
import { isObject, type JsonObject, parseObject } from "../../../text/json.ts";
import { redact } from "../../../secret-detection/redact.ts";
import { printable } from "../../../text/terminal.ts";
import { VERSION } from "../../../version.ts";
import { type HttpAnswer, request } from "../../ops/http.ts";
import type { LaneState } from "../lanes.ts";
import type { Outgoing } from "../records.ts";
import { type Exporter, exporterOf } from "./exporter.ts";
import { REQUEST, requestFor, RESPONSE } from "./logs.ts";
import { decode, encode } from "./protobuf.ts";

/** The collector is there but busy, and may have said for how long. */
export class TryLater extends Error {
  constructor(cause: string, readonly afterMs?: number) {
    super(cause);
  }
}

// The specification lets only these be tried again.
const RETRYABLE_HTTP = [429, 502, 503, 504];
const RETRYABLE_GRPC = [1, 4, 10, 11, 14, 15];
const GRPC_PREFIX = 5;
const LONGEST_PAUSE_MS = 3_600_000;

async function packed({ protocol, gzip }: Exporter, logs: object): Promise<{ body: BodyInit; headers: object }> {
  const plain = protocol === "http/json" ? new TextEncoder().encode(JSON.stringify(logs)) : encode(REQUEST, logs);
  const body = gzip
    ? await new Response(new Blob([plain]).stream().pipeThrough(new CompressionStream("gzip"))).bytes()
    : plain;
  if (protocol !== "grpc") {
    const type = protocol === "http/json" ? "application/json" : "application/x-protobuf";
    return { body, headers: { "content-type": type, ...gzip && { "content-encoding": "gzip" } } };
  }
  const frame = new Uint8Array(GRPC_PREFIX + body.length);
  frame.set([Number(gzip)]);
  new DataView(frame.buffer).setUint32(1, body.length);
  frame.set(body, GRPC_PREFIX);
  const headers = { "content-type": "application/grpc", te: "trailers", ...gzip && { "grpc-encoding": "gzip" } };
  return { body: frame, headers };
}

/** `Retry-After` is seconds, or a date. */
function pauseIn(headers: Headers, now: Date): number | undefined {
  const text = headers.get("retry-after") ?? "";
  const pauseMs = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now.getTime();
  return pauseMs > 0 ? Math.min(pauseMs, LONGEST_PAUSE_MS) : undefined;
}

/** The answer to a request that was taken, or why it was refused for good. Throws if it is to be sent again. */
async function read(
  { protocol }: Exporter,
  { status, headers, body }: HttpAnswer,
  now: Date,
): Promise<JsonObject | string> {
  if (RETRYABLE_HTTP.includes(status)) throw new TryLater(`it answered ${status}`, pauseIn(headers, now));
  if (status >= 300) return `it answered ${status}`;
  if (protocol !== "grpc") {
    const isJson = headers.get("content-type")?.includes("json");
    return (isJson ? parseObject(new TextDecoder().decode(body)) : attempt(() => decode(RESPONSE, body))) ?? {};
  }
  // `fetch` shows no trailers. But a call that worked has a message, and one that failed at once says so in its headers.
  const code = Number(headers.get("grpc-status"));
  if (code && !RETRYABLE_GRPC.includes(code)) return `it answered gRPC status ${code}`;
  if (code || body.length < GRPC_PREFIX) throw new TryLater(`it answered gRPC status ${code || "unknown"}`);
  const message = new Blob([body.slice(GRPC_PREFIX)]).stream();
  const bytes = await new Response(body[0] ? message.pipeThrough(new DecompressionStream("gzip")) : message).bytes();
  return decode(RESPONSE, bytes);
}

/** Sends decisions as OTLP log records, and gives those that were refused for good. Throws if all must go again. */
export async function exportLogs(where: Workspace, records: readonly Outgoing[]): Promise<LaneState["refused"]> {
  const exporter = exporterOf(where);
  const { body, headers } = await packed(exporter, requestFor(records, exporter.resource, where.now()));
  const answer = await request(where, exporter.url, {
    method: "POST",
    headers: { "user-agent": `belay/${VERSION}`, ...exporter.headers, ...headers },
    body,
    signal: AbortSignal.timeout(exporter.timeoutMs),
    tls: exporter.tls,
    bodyBytes: 65_536,
    onlyHttp2: exporter.protocol === "grpc",
  }).catch((error) => Promise.reject(new Error(`it ${messageOf(error)}`)));
  const response = await read(exporter, answer, where.now());
  if (typeof response === "string") return { count: records.length, cause: response };
  const { rejectedLogRecords, errorMessage } = isObject(response.partialSuccess) ? response.partialSuccess : {};
  const said = Object.values(exporter.headers).filter(({ length }) => length >= 8)
    .reduce((text, secret) => text.replaceAll(secret, "[redacted]"), String(errorMessage || "it gave no cause"));
  const count = Number(rejectedLogRecords);
  return count > 0 ? { count, cause: clip(printable(redact(said, where.env)), 200) } : undefined;
}
