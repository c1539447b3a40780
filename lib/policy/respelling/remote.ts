import { asWildcards, itemsOf, permissionEntry, type Warn, withTightBraces } from "./text.ts";

const EXPRESSION = /^\^|\$$|\\|\.\+|\|/;

function checkWildcards(item: string, warn: Warn): void {
  if (EXPRESSION.test(item)) {
    warn(`"${item}" is a regular expression. Write it with wildcards: "${asWildcards(item)}".`);
  }
}

/** MCP tools as `server.tool`. Clients join the two in several ways, and a name alone may be either. */
export function respellTool(typed: string, warn: Warn): string[] {
  return itemsOf(withTightBraces(typed), /[\s,]+/y).flatMap((item) => {
    checkWildcards(item, warn);
    const [sign, rest] = item[0] === "!" ? ["!", item.slice(1)] : ["", item];
    const [, server, tool] = /^(?:mcp(?:__|[.:]))?(.+?)(?:(?:__|[.:/])(.*))?$/.exec(rest) ?? [];
    if (tool !== undefined || server === "*") return `${sign}${server}.${tool?.replace(/^\.\*$/, "*") || "*"}`;
    return [`${sign}${server}.*`, `${sign}*.${server}`];
  });
}

/** URLs as `host/path`: a rule holds whatever the scheme, and for the host with or without `www`. */
export function respellUrl(typed: string, warn: Warn): string[] {
  return itemsOf(withTightBraces(typed), /,? +|,$|\n/y).map((item) => {
    checkWildcards(item, warn);
    const [sign, rest] = item[0] === "!" ? ["!", item.slice(1)] : ["", item];
    const url = permissionEntry(rest)?.inner ?? rest;
    return sign + url.replace(/^(domain:|[a-z*]+:\/\/)/i, "").replace(/^[^/]*@|^www\.|^\.|#.*|\/\**$/g, "");
  });
}
