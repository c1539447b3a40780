// Changes that a client makes by a statement or a request.
import type { Effect, Run } from "../../../effects/types.ts";
import { urlsOfRun } from "../../remote.ts";
import { inputsOf, statementsOf } from "../database.ts";
import { CHANGES, REDIS_WRITES } from "./change-words.ts";

const SQL_WRITES = [
  /^(with .*\) )?(insert (\w+ ){0,2}into|(replace|merge) into|delete (\S+ )?from|update .+ set) /,
  /^(create (?!temp)|alter |drop |truncate |grant |revoke |reindex |refresh materialized |vacuum full|call )/,
  /^(copy \S+( \(.*\))? from|load data|set (global|persist)|kill) /,
  /^select .*\b(pg_(terminate|cancel)_backend|pg_reload_conf|setval)\(/,
];
const DOCUMENT_WRITE = /\.(insert|update|replace|delete|remove|create|drop|findOneAnd|findAndModify|bulkWrite)\w*\(/;

function isSqlClient({ family, line }: Run): boolean {
  return family === "sql" || line.operands[0] === "pg:psql" || !!line.command.behaviour.handler?.startsWith("sql-");
}

/** Whether SQL writes, and is not rolled back. */
export function writesSql(effect: Effect): boolean {
  const statements = statementsOf(effect);
  if (statements.includes("rollback") && !statements.includes("commit")) return false;
  return statements.some((statement) => SQL_WRITES.some((pattern) => pattern.test(statement)));
}

/** Searches and logins are posted too, so a POST counts only if its path has a changing verb. */
function requestChanges(run: Run): boolean {
  const method = run.line.value("-X", "--method")?.toUpperCase() ?? "";
  if (method !== "POST") return ["PUT", "PATCH", "DELETE"].includes(method);
  return urlsOfRun(run).some((url) => url.split(/[/_?-]/).some((part) => CHANGES.has(part)));
}

/** Whether a run writes to a database, or sends a request that changes something. */
export function changesData(run: Run): boolean {
  const command = run.line.operands[0]?.toLowerCase() ?? "";
  switch (run.family) {
    case "redis-cli":
      return CHANGES.has(command) || REDIS_WRITES.has(command);
    case "mongo":
    case "mongosh":
      return inputsOf(run).some((input) => DOCUMENT_WRITE.test(input));
    case "curl":
    case "wget":
      return requestChanges(run);
    default:
      return isSqlClient(run) && writesSql(run);
  }
}
