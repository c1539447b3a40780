import { join } from "@std/path";
import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { fileName, localDate, timestamp } from "../../text/format.ts";
import { type JsonObject, parseObject, prettyJson } from "../../text/json.ts";
import { redact } from "../../secret-detection/redact.ts";
import { VERSION } from "../../version.ts";
import { agentName, evidenceFolders, governanceSettings, isCoordinator } from "./variables.ts";

/** What a log says of one run of an agent. */
export interface AgentRun {
  agent: string;
  status: "success" | "failed";
  /** As the agent itself gave it; null if it gave none. */
  agreement: number | null;
  session_id?: string;
  description: string;
  scope_id?: string;
  scope_keywords?: string[];
}

/** Writes an agent's log for today, and gives its path. */
export function writeLog(where: Workspace, now: Date, run: AgentRun, source: string): string {
  const { name, records } = evidenceFolders(where);
  const path = join(
    records,
    "coordination-logs",
    `${fileName([run.agent, localDate(now), run.scope_id].filter(Boolean).join("-"))}.json`,
  );
  where.files.write(
    path,
    prettyJson({
      timestamp: timestamp(now),
      ...run,
      agent_class: isCoordinator(where, run.agent) ? "coordination" : "specialist",
      description: redact(run.description, where.env),
      source: `belay ${VERSION} ${source}`,
      project: name,
    }),
  );
  return path;
}

/** What a log must answer to. `reportPrompt` is a prompt that asks for a report, which must be in the log's scope. */
interface Demand {
  now: Date;
  session: string;
  reportPrompt?: string;
}

function faultIn(
  log: JsonObject | undefined,
  agent: string,
  where: Workspace,
  { session, reportPrompt }: Demand,
): string | undefined {
  const { threshold, strict_session } = governanceSettings(where, "coordination-gate");
  if (!log) return "its log is not valid JSON";
  const missing = ["timestamp", "agent", "status"].filter((field) => !log[field]);
  if (missing.length) return `its log lacks ${missing.join(", ")}`;
  if (agentName(String(log.agent)) !== agent) return "its log is another agent's";
  if (log.status !== "success") return `its last run has the status "${log.status}"`;
  const agreement = parseFloat(String(log.agreement));
  if (Number.isNaN(agreement)) return "it did not end with a line `agreement: <0-100>`";
  if (agreement < threshold) return `its agreement is ${agreement}, below ${threshold}`;
  if (strict_session && log.session_id !== session) return "its log is from another session";
  const keywords = [log.scope_keywords ?? []].flat().flatMap((words) => String(words).toLowerCase().split(/[\s,]+/))
    .filter((word) => word.length > 2);
  if (reportPrompt && !keywords.some((word) => reportPrompt.toLowerCase().includes(word))) {
    return "its log's scope_keywords do not cover this report";
  }
}

/** Each mandatory agent that has no valid log for today, with the reason. */
export function missingCoordination(where: Workspace, demand: Demand): { agent: string; fault: string }[] {
  const folder = join(evidenceFolders(where).records, "coordination-logs");
  // Other tools may name a log by the date in UTC.
  const dates = [localDate(demand.now), timestamp(demand.now).slice(0, 10)];
  const today = where.files.list(folder).map(({ name }) => name).filter((name) =>
    name.endsWith(".json") && dates.some((date) => name.includes(`-${date}`))
  );
  return governanceSettings(where, "coordination-gate").agents.map(agentName).flatMap((agent) => {
    const faults = today.filter((name) => name.startsWith(`${agent}-`)).sort((a, b) => a.length - b.length)
      .map((name) => faultIn(parseObject(attempt(() => where.files.read(join(folder, name)))), agent, where, demand));
    return faults.includes(undefined) ? [] : { agent, fault: faults[0] ?? "it has no log for today" };
  });
}
