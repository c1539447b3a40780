import { isKnown, startsUnknown, unknownValue } from "../../effects/unknown.ts";
import { displayPath } from "../../paths/pattern.ts";
import { throughLinks } from "../../paths/real.ts";
import { readAddress } from "../address.ts";
import type { Lookup } from "../lookup.ts";
import type { Site } from "../types.ts";
import { withStatements } from "./statements.ts";

const CONNINFO = /(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(\S*))/g;
const FILE_URL = /^(?:file|sqlite3?):(?:\/\/)?([^?]*)/;

/** The site of a database that is a file. A relative path starts in `folder`. */
export function fileSite(file: string, lookup: Lookup, folder = "."): Site {
  const { run, context } = lookup;
  if (run.remote || !isKnown(lookup.absolute(folder, file))) return { file };
  const path = throughLinks(context.files, lookup.absolute(folder, file));
  return { file: displayPath(path, context.place), path };
}

/** A site, as libpq's parameters change it. */
function withParameters(site: Site, parameters: Pick<URLSearchParams, "get">): Site {
  const first = (...names: string[]): string | undefined =>
    names.map((name) => parameters.get(name)).find(Boolean) ?? undefined;
  return {
    ...site,
    host: first("host", "socket") ?? site.host,
    address: first("hostaddr") ?? site.address,
    profile: first("service") ?? site.profile,
    database: first("dbname", "database") ?? site.database,
  };
}

/** A site, as a database's URL changes it. */
export function withUrl({ url: _, ...site }: Site, given: string, lookup: Lookup, folder?: string): Site {
  const url = lookup.revealed(given);
  const file = FILE_URL.exec(url)?.[1];
  if (file) return { ...site, ...fileSite(file, lookup, folder) };
  const { scheme, host, path, query } = readAddress(url);
  if (!scheme) return { ...site, host: isKnown(url) ? unknownValue() : host, unsure: true };
  return withParameters({ ...site, host: host || site.host, database: path.split("?")[0] || site.database }, query);
}

/** An operand that is not known may hold any option. */
function hasUnknownOperand(lookup: Lookup): boolean {
  return lookup.run.line.operands.some((word) => startsUnknown(lookup.revealed(word)));
}

/** PostgreSQL's clients take a name, a URL or `key=value` pairs for the database. */
export function postgres(named: Site, lookup: Lookup): Site {
  const given = lookup.revealed(named.database ?? "");
  const site = { ...named, database: undefined, unsure: startsUnknown(given) || hasUnknownOperand(lookup) };
  const usual = { ...site, database: lookup.variable("PGDATABASE") };
  if (/^\w+:\/\//.test(given)) return withStatements(withUrl(usual, given, lookup), lookup.run);
  if (!given.includes("=")) return withStatements({ ...site, database: given }, lookup.run);
  const pairs = [...given.matchAll(CONNINFO)].map(([, key, quoted, bare]) => [key, quoted ?? bare]);
  return withStatements(withParameters(usual, new URLSearchParams(pairs.reverse())), lookup.run);
}

/** MySQL's clients also take their host from an option file. */
export function mysql(named: Site, lookup: Lookup): Site {
  const { line } = lookup.run;
  const own = line.value("--defaults-file");
  const paths = own ? [own] : [...line.values("--defaults-extra-file"), lookup.inHome(".my.cnf")];
  const groups = paths.flatMap((path) => lookup.read(path)?.split(/^\s*\[/m) ?? []);
  const stored = groups.filter((group) => /^(client|mysql)\]/.test(group))
    .flatMap((group) => /^\s*host\s*=\s*["']?([^\s"']+)/m.exec(group)?.[1] ?? []).at(-1);
  const host = line.value("--host") ?? stored ?? named.host ?? line.value("--socket");
  const unsure = line.has("--login-path", "--defaults-group-suffix") || hasUnknownOperand(lookup);
  return withStatements({ ...named, host, unsure }, lookup.run);
}

/** A client whose `url` may also be the bare name of a database, or `host/database`. */
export function databaseUrl({ url = "", ...named }: Site, lookup: Lookup): Site {
  const given = lookup.revealed(url);
  if (/^[\w-]*$/.test(given)) return withStatements({ ...named, database: given || named.database }, lookup.run);
  return withStatements(withUrl(named, /:\/\//.test(given) ? given : `db://${given}`, lookup), lookup.run);
}

/** SQLite and its kin. */
export function databaseFile({ file }: Site, lookup: Lookup): Site {
  return file ? withStatements(fileSite(FILE_URL.exec(file)?.[1] ?? file, lookup), lookup.run) : {};
}
