import type { Effect, Run } from "../../effects/types.ts";
import { sqlIn } from "../remote.ts";
import { onRun } from "./on.ts";

const INERT = /'[^']*(?:'|$)|"[^"]*(?:"|$)|`[^`]*(?:`|$)|--(?=\s)[^\n]*|\/\*(?!!)[^]*?(?:\*\/|$)/g;

/** All that the client is given: its arguments, its input, and the files that these name. */
export function inputsOf({ args, stdin = "", loaded = [] }: Run): string[] {
  return [...args.map((arg) => arg.replace(/^(--[\w-]+=|-[ceq])/, "")), stdin, ...loaded];
}

/** The statements in the input, in lower case, with literals and comments blanked. */
export function statementsOf(effect: Effect): string[] {
  const inputs = effect.kind === "run" ? inputsOf(effect) : [];
  return (effect.kind === "mcp" ? sqlIn(effect) : inputs).flatMap((input) =>
    input.replace(INERT, (found) => /^[-/]/.test(found) ? " " : " x ").toLowerCase().split(
      /;|\bbegin\b|\/\*!\d*|^[\\.].*$/m,
    )
  ).map((statement) => statement.replace(/\s+/g, " ").trim());
}

function changesEveryRow(whole: string): boolean {
  // Common table expressions come before the statement proper.
  const start = whole.startsWith("with ")
    ? Math.max(whole.lastIndexOf(") delete "), whole.lastIndexOf(") update "))
    : -1;
  const statement = start < 0 ? whole : whole.slice(start + 2);
  if (statement.startsWith("drop ") && statement.endsWith(" cascade")) return true;
  if (/^(drop (user|role)|reset master|match \(\w*\) detach delete)\b/.test(statement)) return true;
  if (statement.startsWith("alter table ")) {
    return / drop (?!constraint|default|not null|index|key|foreign|primary)/.test(statement);
  }
  const changes = statement.startsWith("delete from ") ||
    (statement.startsWith("update ") && statement.includes(" set "));
  return changes && (!/ (where|limit)\b/.test(statement) || / where (1 ?= ?1|true|1)$/.test(statement));
}

/** Conditions on what a database client is told to do. */
export const DATABASE_CONDITIONS = {
  "drops-data": (effect: Effect) =>
    statementsOf(effect).some((statement) =>
      /^(drop (table|database|schema|keyspace|owned|tablespace|measurement)\b|truncate [^(])/.test(statement)
    ),
  "changes-every-row": (effect: Effect) => statementsOf(effect).some(changesEveryRow),
  "drops-documents": onRun((run) =>
    inputsOf(run).some((input) =>
      /\.(dropDatabase|drop)\(|\.(deleteMany|remove)\(\s*(\{\s*\}\s*)?\)/.test(input.replace(/'[^']*'|"[^"]*"/g, "''"))
    )
  ),
};
