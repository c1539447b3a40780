import type { Call } from "../call.ts";
import { isKnown } from "../unknown.ts";
import type { Token } from "./tokens.ts";

const RUNS_SQL =
  /^\$?(exec(ute(script|many|Raw(Unsafe)?|_sql)?|_driver_sql|_query)?|query(Raw(Unsafe)?)?|raw|run|prepare|statement|unprepared|unsafe|sql)$/;
const CHANGES_DATA = /(^|;)\s*(drop|truncate|delete|update|alter)\s/i;
// The unknown part may be a WHERE clause.
const MAY_BE_NARROWED = /^\s*(delete\s+from\s+\S+\s|update\s+\S+\s+set\s)[^]*\uE000/i;
/** Calls of ORMs and drivers that empty a table or a whole database, as their tokens read when joined. */
const BULK_DELETE = [
  /\.(delete|destroy)_all(\(\))?$/,
  /\.all\(\)\.delete\(\)$/,
  /\.query(\(\w+\))?\.delete\(\)$/,
  /(::|\)->)truncate\(\)$/,
  /\.(deleteMany|delete_many)\((\{\})?\)$/,
  /\.(drop_all|dropDatabase|drop_database|dropAllTables|flushall|flushdb|flushAll|flushDb)(\(.*\))?$/,
  /\.sync\(\{force:true\}\)$/,
];
const MAY_BE_BULK = /delete|destroy_all|truncate|^drop|^flush|^sync$/;

/** Records SQL that code hands to a driver as a run of `sql`. False if the call is no such thing. */
export function followQuery(call: Call, name: string, query: () => string): boolean {
  if (!RUNS_SQL.test(name)) return false;
  const text = query().replace(/^\uE000\uE001/, "");
  if (!CHANGES_DATA.test(text)) return false;
  if (isKnown(text) || !MAY_BE_NARROWED.test(text)) call.start(["sql", text], { stdin: undefined });
  return true;
}

/** Records the call whose name is at an index as a run of `orm`, if it deletes in bulk. */
export function followBulkDelete(call: Call, tokens: readonly Token[], at: number): void {
  if (tokens[at].kind !== "name" || !MAY_BE_BULK.test(tokens[at].text)) return;
  const joined = (some: readonly Token[]): string =>
    some.map(({ kind, text }) => kind === "string" ? `'${text}'` : text).join("");
  const chain = /[\w$.:>()'-]*$/.exec(joined(tokens.slice(Math.max(0, at - 8), at + 1)).slice(-200))?.[0];
  const args = /^\([^()]*\)/.exec(joined(tokens.slice(at + 1, at + 12)))?.[0] ?? "";
  const text = chain + args;
  if (BULK_DELETE.some((pattern) => pattern.test(text))) call.start(["orm", text], { stdin: undefined });
}
