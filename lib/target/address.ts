import { isKnown, marksIn, unknownValue } from "../effects/unknown.ts";

/** The parts of a URL that name a place. Its user and password are left out. */
export interface Address {
  scheme: string;
  host: string;
  path: string;
  query: URLSearchParams;
}

/** Reads a URL, or a bare `user@host:port`. `URL` would refuse several hosts, and misread a password that holds `/` or `#`. */
export function readAddress(text: string): Address {
  const [, scheme = "", rest] = /^(?:([\w+:-]+):\/\/)?(.*)$/s.exec(text) ?? ["", "", ""];
  const [location, query = ""] = rest.split(/[?;](?=[\w-]+=)(.*)/s);
  const [authority, path = ""] = location.slice(location.lastIndexOf("@") + 1).split(/\/(.*)/s);
  const hosts = authority.split(",").map(hostOf);
  // What is no host may be a piece of a password.
  if (hosts.includes(undefined)) return { scheme, host: unknownValue(), path: "", query: new URLSearchParams() };
  return { scheme, host: hosts.join(","), path, query: new URLSearchParams(query.replaceAll(";", "&")) };
}

function hostOf(text: string): string | undefined {
  if (!isKnown(text)) return text.split(":")[0] || marksIn(text);
  if (/^[\da-f]*:[\da-f]*:[\da-f:]+$/i.test(text)) return text;
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.%*-]*))(?::\d*)?$/i.exec(text) ?? [];
  return bracketed ?? plain;
}

/** Whether a host is this machine's own address, or a socket's path. Either may be the near end of a tunnel. */
export function isLoopback(host: string): boolean {
  // Cloud SQL's proxy names its sockets `project:region:instance`.
  return /^(localhost|127(\.\d+){3}|0\.0\.0\.0|::1|\/[\w./-]*)$/i.test(host);
}
