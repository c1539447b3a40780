import type { Run } from "../../effects/types.ts";
import { attempt } from "../../host/files.ts";
import { resolve } from "@std/path";
import type { Scene } from "../scene.ts";
import { onRun } from "./on.ts";

const LARGEST_SCRIPT = 4 * 1024 * 1024;
const INERT = /'[^']*(?:'|$)|"[^"]*(?:"|$)|`[^`]*(?:`|$)|--(?=\s)[^\n]*|\/\*(?!!)[^]*?(?:\*\/|$)/g;

/** All that the client is given: its arguments, its input, and the script files that the call reads. */
function inputsOf(run: Run, { effects, files }: Scene): string[] {
  const scripts = run.line.values("-f", "--file").map((path) => resolve(run.cwd, path));
  for (const effect of effects) {
    if (
      effect.kind === "read" && effect.path.endsWith(".sql") && (run.stdin || effect.by === run) && scripts.length < 20
    ) scripts.push(effect.path);
  }
  const textOf = (path: string): string => {
    const written = effects.findLast((effect) => effect.kind === "write" && effect.spelled === path);
    return (written?.kind === "write" && written.content) || (attempt(() => files.read(path, LARGEST_SCRIPT)) ?? "");
  };
  return [...run.args.map((arg) => arg.replace(/^(--[\w-]+=|-[ceq])/, "")), run.stdin ?? "", ...scripts.map(textOf)];
}

/** The statements in the input, in lower case, with literals and comments blanked. */
function statementsOf(run: Run, scene: Scene): string[] {
  return inputsOf(run, scene).flatMap((input) =>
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

/** Questions about what a database client is told to do. */
export const DATABASE_CONDITIONS = {
  "drops-data": onRun((run, scene) =>
    statementsOf(run, scene).some((statement) =>
      /^(drop (table|database|schema|keyspace|owned|tablespace|measurement)\b|truncate [^(])/.test(statement)
    )
  ),
  "changes-every-row": onRun((run, scene) => statementsOf(run, scene).some(changesEveryRow)),
  "drops-documents": onRun((run, scene) =>
    inputsOf(run, scene).some((input) =>
      /\.(dropDatabase|drop)\(|\.(deleteMany|remove)\(\s*(\{\s*\}\s*)?\)/.test(input.replace(/'[^']*'|"[^"]*"/g, "''"))
    )
  ),
};
