import type { Env } from "../../../env.ts";
import type { Workspace } from "../../../rules/context.ts";

function startingWith(prefix: string, env: Env): [name: string, value: string][] {
  return Object.keys(env).filter((name) => name.startsWith(prefix) && env[name]?.trim())
    .map((name) => [name.slice(name.indexOf("OTEL_")), env[name]?.trim() ?? ""]);
}

function hasEndpoint(env: Env): boolean {
  return !!(env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT ?? env.OTEL_EXPORTER_OTLP_ENDPOINT);
}

/**
 * OpenTelemetry's variables. A client may keep them from its hooks, so they are also read from its settings, and
 * under names that start with `BELAY_`.
 */
export function telemetryEnv(where: Workspace): Env {
  const own = Object.fromEntries(startingWith("BELAY_OTEL_", where.env));
  const standard = [...where.catalog.clients.map((client) => client.configuredEnv?.(where) ?? {}), where.env]
    .flatMap((env) => startingWith("OTEL_", env))
    // The headers for one collector are not for another.
    .filter(([name]) => !hasEndpoint(own) || !name.includes("EXPORTER"));
  return { ...Object.fromEntries(standard), ...own };
}

/** Whether those variables ask for log records. */
export function exportsLogs(env: Env): boolean {
  const isOff = env.OTEL_SDK_DISABLED?.toLowerCase() === "true" || env.OTEL_LOGS_EXPORTER?.toLowerCase() === "none";
  return hasEndpoint(env) && !isOff;
}
