import type { Run } from "../../effects/types.ts";
import { unknownValue } from "../../effects/unknown.ts";
import type { Site } from "../types.ts";

const WHOLE_DATABASE = /\b(?:drop|create|alter)\s+database\s+(?:if\s+(?:not\s+)?exists\s+)?([^\s;]+)/gi;
/** In MySQL a schema is a database, and any statement can name one before a table. */
const MYSQL_DATABASE =
  /\b(?:schema\s+(?:if\s+(?:not\s+)?exists\s+)?|use\s+)([^\s;]+)|([a-z_][\w-]*)`?\s*\.\s*[`a-z_]/gi;
const WHOLE_SERVER = /\b(?:drop|alter)\s+(?:user|role|tablespace|owned|system)\b|\breset\s+master\b/i;
const CONNECTS_ELSEWHERE = /\\(?:c|connect|r|u)\s|\b(?:attach|connect|dblink\w*|getSiblingDB)\b|\.open\s/i;

/** A site, with the further databases that the client's statements reach. */
export function withStatements(site: Site, { args, stdin = "", loaded = [], family }: Run): Site {
  const given = args.map((arg) => arg.replace(/^(--[\w-]+=|-[ce])/, "")).filter((arg) => /[\s(]/.test(arg));
  const sql = [...given, stdin, ...loaded].join(";").replace(/'[^']*'|\/\*(?!!)[^]*?(?:\*\/|$)/g, " ");
  const named = [...sql.matchAll(WHOLE_DATABASE), ...family === "mysql" ? sql.matchAll(MYSQL_DATABASE) : []]
    .map(([, name, qualifier]) => (name ?? qualifier).replace(/["`]/g, ""));
  const usesOwn = !named.length || sql.split(";").some((one) => one.trim() && !one.match(WHOLE_DATABASE));
  const own = usesOwn && (site.database || (named.length > 0 && family !== "mysql" && unknownValue()));
  const databases = new Set([own, ...named, WHOLE_SERVER.test(sql) && unknownValue()].filter(Boolean));
  return { ...site, database: [...databases].join(","), unsure: site.unsure || CONNECTS_ELSEWHERE.test(sql) };
}
