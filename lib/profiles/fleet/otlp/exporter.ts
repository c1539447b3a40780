import { attempt } from "../../../host/files.ts";
import type { Workspace } from "../../../rules/context.ts";
import type { Tls } from "../../ops/http.ts";
import { fleetName } from "../membership.ts";
import { telemetryEnv } from "./variables.ts";

/** Where and how to send, as OpenTelemetry's variables say. */
export interface Exporter {
  protocol: string;
  url: string;
  headers: Record<string, string>;
  resource: Record<string, string>;
  gzip: boolean;
  timeoutMs: number;
  tls: Tls;
}

const PROTOCOLS = ["http/protobuf", "http/json", "grpc"];
const GRPC_METHOD = "/opentelemetry.proto.collector.logs.v1.LogsService/Export";
const USUAL_MS = 10_000;
const LONGEST_MS = 30_000;

/** Reads `a=1,b=2`, where each part may be percent-encoded. */
function pairsIn(list = ""): Record<string, string> {
  const pairs = list.split(",").map((pair) =>
    pair.split(/=(.*)/s, 2).map((part) => (attempt(() => decodeURIComponent(part)) ?? part).trim())
  );
  return Object.fromEntries(pairs.filter(([key, value]) => key && value));
}

/** Reads the variables. It throws if they cannot be obeyed, and quotes no URL or header. */
export function exporterOf(where: Workspace): Exporter {
  const env = telemetryEnv(where);
  const option = (name: string): string | undefined =>
    env[`OTEL_EXPORTER_OTLP_LOGS_${name}`] ?? env[`OTEL_EXPORTER_OTLP_${name}`];
  const pem = (name: string): string | undefined => {
    const text = option(name) && attempt(() => where.files.read(option(name) ?? ""));
    if (option(name) && !text) throw new Error(`the file in OTEL_EXPORTER_OTLP_${name} cannot be read`);
    return text;
  };
  const protocol = option("PROTOCOL")?.toLowerCase() ?? PROTOCOLS[0];
  if (!PROTOCOLS.includes(protocol)) throw new Error(`OTEL_EXPORTER_OTLP_PROTOCOL is none of ${PROTOCOLS.join(", ")}`);

  const endpoint = option("ENDPOINT") ?? "";
  const scheme = option("INSECURE")?.toLowerCase() === "true" ? "http" : "https";
  const url = URL.parse(protocol === "grpc" && !endpoint.includes("://") ? `${scheme}://${endpoint}` : endpoint);
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("OTEL_EXPORTER_OTLP_ENDPOINT is not an http(s) URL");
  if (protocol === "grpc") url.pathname = GRPC_METHOD;
  else if (!env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT) url.pathname = url.pathname.replace(/\/?$/, "/v1/logs");

  const headers = attempt(() => Object.fromEntries(new Headers(pairsIn(option("HEADERS")))));
  if (!headers) throw new Error("OTEL_EXPORTER_OTLP_HEADERS holds a header that is not valid");
  const timeoutMs = Number(option("TIMEOUT"));
  return {
    protocol,
    url: url.href,
    headers,
    resource: {
      "belay.fleet": fleetName(where.env),
      ...pairsIn(env.OTEL_RESOURCE_ATTRIBUTES),
      ...env.OTEL_SERVICE_NAME && { "service.name": env.OTEL_SERVICE_NAME },
    },
    gzip: option("COMPRESSION")?.toLowerCase() === "gzip",
    timeoutMs: timeoutMs >= 0 ? Math.min(Math.ceil(timeoutMs) || LONGEST_MS, LONGEST_MS) : USUAL_MS,
    tls: { ca: pem("CERTIFICATE"), cert: pem("CLIENT_CERTIFICATE"), key: pem("CLIENT_KEY") },
  };
}
