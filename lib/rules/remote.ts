import type { Effect, McpUse, Run } from "../effects/types.ts";
import { alternatives } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";

const WHOLE_URL = /^(?:[a-z+]+:\/\/|git@)\S+$/i;

const SQL_KEY = /(^|_)(sql|ddl)(_|$)/;
const QUERY_KEY = /^(query|queries|statements?|command|script|q)$/;
const DATABASE_NAME =
  /sql|postgres|maria|supabase|neon|snowflake|bigquery|clickhouse|database|planetscale|turso|redshift|oracle|duckdb|migration|(^|[^a-z])(db|pg|d1|dbhub)([^a-z]|$)|\.((run|execute|write)_)?query$/;

/** Whether the patterns match. The last one that fits decides, and a leading `!` negates it. */
function lastFits(patterns: readonly string[], fits: (pattern: string) => boolean): boolean {
  const last = patterns.findLast((pattern) => alternatives(pattern.replace(/^!/, "").toLowerCase()).some(fits));
  return last !== undefined && last[0] !== "!";
}

/** Whether a call is of one of the tools, written `server.tool`. A prefix that a plugin gives its server is ignored. */
export function matchesTool(patterns: readonly string[], { server, tool }: McpUse): boolean {
  const name = `${server}.${tool}`.toLowerCase().replaceAll("-", "_");
  return lastFits(patterns, (pattern) => {
    const wanted = pattern.replaceAll("-", "_");
    return matchesWildcard(wanted, name) || (/^(plugin|\w+_ai)_/.test(name) && matchesWildcard(`*_${wanted}`, name));
  });
}

/** The SQL among an MCP call's arguments. A search for "drop table" is none. */
export function sqlIn({ server, tool, texts }: McpUse): string[] {
  const isDatabase = DATABASE_NAME.test(`${server}.${tool}`.toLowerCase()) && !/search|docs|explain/i.test(tool);
  return texts.filter(([key]) => SQL_KEY.test(key) || (isDatabase && QUERY_KEY.test(key))).map(([, text]) => text);
}

/** The URLs that a program fetches, with or without their scheme. */
export function urlsOfRun({ line, rehearsal }: Run): string[] {
  if (rehearsal) return [];
  const { urls } = line.program.description;
  if (urls === "any") return [...line.operands, ...line.values("--url")];
  return urls === "whole" ? line.operands.filter((operand) => WHOLE_URL.test(operand)) : [];
}

function urlsOf(effect: Effect): string[] {
  switch (effect.kind) {
    case "run":
      return urlsOfRun(effect);
    case "mcp":
      return effect.texts.map(([, text]) => text).filter((text) => WHOLE_URL.test(text));
    case "fetch":
      return [effect.text];
    case "read":
    case "write":
    case "delete":
    case "chmod":
    case "print":
    case "send":
    case "hazard":
    case "search":
      return [];
  }
}

function fitsUrl(pattern: string, { hostname, port, protocol, pathname, search }: URL): boolean {
  const [, site, path] = /^([^/]*)(.*)/s.exec(pattern) ?? [];
  const name = hostname.toLowerCase().replace(/\.$/, "");
  const host = /:[\d*]+$/.test(site) ? `${name}:${port || (protocol === "https:" ? 443 : 80)}` : name;
  const given = (pathname + search).replace(/\/+/g, "/").toLowerCase()
    .replace(/%([2-7][\da-f])/g, (_, code) => String.fromCharCode(parseInt(code, 16)).toLowerCase());
  return (matchesWildcard(site, host) || matchesWildcard(`*.${site}`, host)) &&
    (matchesWildcard(path, given) || matchesWildcard(`${path}[/?&.]*`, given) || !path);
}

/** Whether the effect contacts one of the URLs: that host or one beneath it, and that path or one beneath it. */
export function contactsUrl(patterns: readonly string[], effect: Effect): boolean {
  return urlsOf(effect).some((text) => {
    const url = URL.parse(text.includes("://") ? text : `http://${text.replace(/^git@([^:]+):/, "$1/")}`);
    return !!url && lastFits(patterns, (pattern) => fitsUrl(pattern, url));
  });
}
