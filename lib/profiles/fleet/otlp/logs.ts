import { VERSION } from "../../../version.ts";
import type { Outgoing } from "../records.ts";
import type { Message } from "./protobuf.ts";

const VALUE: Message = { stringValue: [1, "string"] };
const PAIR: Message = { key: [1, "string"], value: [2, VALUE] };
const RECORD: Message = {
  timeUnixNano: [1, "fixed64"],
  severityNumber: [2, "varint"],
  severityText: [3, "string"],
  body: [5, VALUE],
  attributes: [6, PAIR],
  observedTimeUnixNano: [11, "fixed64"],
  eventName: [12, "string"],
};
const SCOPE_LOGS: Message = { scope: [1, { name: [1, "string"], version: [2, "string"] }], logRecords: [2, RECORD] };

/** `ExportLogsServiceRequest`. */
export const REQUEST: Message = {
  resourceLogs: [1, { resource: [1, { attributes: [1, PAIR] }], scopeLogs: [2, SCOPE_LOGS] }],
};

/** `ExportLogsServiceResponse`. */
export const RESPONSE: Message = {
  partialSuccess: [1, { rejectedLogRecords: [1, "varint"], errorMessage: [2, "string"] }],
};

const EVENT = "belay.decision";
const DETAILS = ["hook", "rule", "decision", "outcome", "subject", "reason", "call", "kind", "cwd", "client"];

function attributes(values: Record<string, unknown>): object[] {
  return Object.entries(values).filter(([, value]) => value)
    .map(([key, value]) => ({ key, value: { stringValue: String(value).toWellFormed() } }));
}

function recordOf({ key, time, entry }: Outgoing, now: Date): object {
  const stopped = entry.outcome === "enforced" && entry.decision !== "warn";
  return {
    timeUnixNano: `${Math.max(0, time)}000000`,
    observedTimeUnixNano: `${now.getTime()}000000`,
    severityNumber: stopped ? 13 : 9,
    severityText: stopped ? "WARN" : "INFO",
    eventName: EVENT,
    body: { stringValue: `${entry.decision} ${entry.rule}: ${entry.subject}`.toWellFormed() },
    attributes: attributes({
      "event.name": EVENT,
      "log.record.uid": key,
      "session.id": entry.session,
      ...Object.fromEntries(DETAILS.map((name) => [`belay.${name}`, entry[name]])),
    }),
  };
}

/** A request for some decisions, in OTLP's JSON form. `resource` goes over Belay's own attributes. */
export function requestFor(records: readonly Outgoing[], resource: Record<string, string>, now: Date): object {
  return {
    resourceLogs: [...Map.groupBy(records, ({ host }) => host)].map(([host, own]) => ({
      resource: {
        attributes: attributes({ "service.name": "belay", "service.version": VERSION, "host.name": host, ...resource }),
      },
      scopeLogs: [{ scope: { name: "belay", version: VERSION }, logRecords: own.map((one) => recordOf(one, now)) }],
    })),
  };
}
