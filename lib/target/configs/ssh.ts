import { basename, dirname, resolve } from "@std/path";
import { matchesWildcard } from "../../paths/wildcard.ts";
import { readAddress } from "../address.ts";
import type { Lookup } from "../lookup.ts";
import type { Site } from "../types.ts";

const SETTING = /^\s*(\w+)(?:\s*=\s*|\s+)(.*)/;
const MOST_FILES = 100;

function settingOf(line: string): [keyword: string, values: string[]] {
  const [, keyword = "", rest = ""] = SETTING.exec(line) ?? [];
  const values = rest.split(/(?:^|\s)#/)[0].match(/"[^"]*"|\S+/g) ?? [];
  return [keyword.toLowerCase(), values.map((value) => value.replaceAll('"', ""))];
}

function isAmong(host: string, patterns: string[]): boolean {
  return patterns.some((pattern) => matchesWildcard(pattern, host)) &&
    !patterns.some((pattern) => pattern[0] === "!" && matchesWildcard(pattern.slice(1), host));
}

/** Of `Match`, only the tests of the host's name can be decided without running anything. */
function matchHolds(host: string, [test, patterns = "", ...more]: string[]): boolean {
  return !more.length && (test === "all" || (/^(original)?host$/i.test(test) && isAmong(host, patterns.split(","))));
}

function includedBy(pattern: string, lookup: Lookup): string[] {
  const path = resolve(lookup.inHome(".ssh"), pattern.replace(/^~\//, "../"));
  return lookup.context.files.list(dirname(path)).map(({ name }) => name).sort()
    .filter((name) => matchesWildcard(basename(path), name)).map((name) => `${dirname(path)}/${name}`);
}

/** The first HostName that holds for a host. */
function hostNameIn(path: string, host: string, lookup: Lookup, seen: Set<string>): string | undefined {
  if (seen.has(path) || seen.add(path).size > MOST_FILES) return undefined;
  let holds = true;
  for (const [keyword, values] of lookup.read(path)?.split("\n").map(settingOf) ?? []) {
    if (keyword === "host") holds = isAmong(host, values);
    else if (keyword === "match") holds = matchHolds(host, values);
    else if (holds && keyword === "hostname") return values[0];
    else if (holds && keyword === "include") {
      const included = values.flatMap((pattern) => includedBy(pattern, lookup));
      const found = included.map((file) => hostNameIn(file, host, lookup, seen)).find(Boolean);
      if (found) return found;
    }
  }
}

/** A host, with the address for which it is an alias. */
export function sshHost(host: string, lookup: Lookup, config: string = lookup.inHome(".ssh/config")): Site {
  const given = lookup.run.line.values("-o").map(settingOf).find(([keyword]) => keyword === "hostname")?.[1][0];
  const address = (given ?? hostNameIn(config, host, lookup, new Set()))?.replaceAll("%h", host);
  return { host, address: address === host ? undefined : address };
}

/** The host that ssh logs in to. */
export function ssh({ host }: Site, lookup: Lookup): Site {
  return host ? sshHost(readAddress(host).host, lookup, lookup.run.line.value("-F")) : {};
}

/** The host that scp or rsync copies to, or else from. */
export function scp(_: Site, lookup: Lookup): Site {
  const { line, family } = lookup.run;
  const remote = line.operands.map((word) => /^\w+:\/\/[^/]+|^(?:[^/[]*\[[^\]]*\]|[^/:]+)(?=:)/.exec(word)?.[0]);
  const host = remote.findLast(Boolean);
  return host ? sshHost(readAddress(host).host, lookup, family === "scp" ? line.value("-F") : undefined) : {};
}

/** The host of sftp, which may be followed by a path. */
export function sftp(named: Site, lookup: Lookup): Site {
  return named.host?.includes(":") ? scp(named, lookup) : ssh(named, lookup);
}
