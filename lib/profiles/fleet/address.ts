// The URL is read here, as libpq reads it. The driver has other meanings for `sslmode`, and quotes the URL in errors.
import { attempt } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";
import { trustedCertificates } from "../ops/trust.ts";
import { databaseUrl } from "./membership.ts";

type Where = Pick<Surroundings, "env" | "files">;

interface TlsOptions {
  rejectUnauthorized: boolean;
  ca?: string[];
  cert?: string;
  key?: string;
  checkServerIdentity?(): undefined;
}

/** How to reach the database. */
export interface Address {
  host: string;
  port: number;
  user: string;
  password: string;
  database: string;
  options?: string;
  /** The ways to connect, in the order in which they are tried. `false` is without TLS. */
  tls: (TlsOptions | false)[];
}

function decoded(text: string): string {
  return attempt(() => decodeURIComponent(text)) ?? text;
}

function tlsOf(where: Where, given: Readonly<Record<string, string | undefined>>): Address["tls"] {
  const pem = (name: string): string | undefined => {
    const text = given[name] && attempt(() => where.files.read(given[name] ?? ""));
    if (given[name] && !text) throw new Error(`the ${name} file in BELAY_DATABASE_URL cannot be read`);
    return text;
  };
  const mode = given.sslmode ?? (given.sslrootcert === "system" || given.ssl === "true" ? "verify-full" : "prefer");
  if (mode === "disable") return [false];
  const root = given.sslrootcert === "system" ? undefined : pem("sslrootcert");
  const encrypted = { rejectUnauthorized: false, cert: pem("sslcert"), key: pem("sslkey") };
  const verified = (): TlsOptions => {
    const ca = root ? [root] : trustedCertificates(where);
    return { ...encrypted, rejectUnauthorized: true, ...ca.length && { ca } };
  };
  if (mode === "allow") return [false, encrypted];
  if (mode === "prefer") return [encrypted, false];
  if (mode === "require" && !given.sslrootcert) return [encrypted];
  if (mode === "verify-full" || given.sslrootcert === "system") return [verified()];
  if (mode !== "require" && mode !== "verify-ca") throw new Error("BELAY_DATABASE_URL has an unknown sslmode");
  // Anyone can get a certificate from a public authority.
  if (!root) throw new Error("sslmode=verify-ca in BELAY_DATABASE_URL needs an sslrootcert");
  return [{ ...verified(), checkServerIdentity: () => undefined }];
}

/** Reads BELAY_DATABASE_URL. No error quotes any of it. */
export function addressOf(where: Where): Address {
  if (!databaseUrl(where.env)) throw new Error("BELAY_DATABASE_URL is not set");
  // A socket's URL may name a user and no host, which is no URL to the parser.
  const url = URL.parse(databaseUrl(where.env).replace(/^([^/]+\/\/[^/]*@)\//, "$1localhost/"));
  // With a bare `/`, `?` or `#` in the password, its start would be taken for the port.
  const isCutShort = url && !url.username && /@/.test(url.pathname + url.hash + url.search.split("=")[0]);
  if (!url || isCutShort || !/^postgres(ql)?:$/.test(url.protocol)) {
    throw new Error("BELAY_DATABASE_URL is not a postgres:// URL, with any / ? # in its password percent-encoded");
  }
  const given: Record<string, string | undefined> = Object.fromEntries(
    url.search.slice(1).split("&").map((pair) => pair.split(/=(.*)/).map(decoded)),
  );
  const user = given.user || decoded(url.username) || where.env.PGUSER || where.env.USER || "belay";
  const host = given.host || decoded(url.hostname).replace(/^\[(.*)\]$/, "$1") || "localhost";
  return {
    host,
    port: Number(given.port || url.port || 5432),
    user,
    password: given.password || decoded(url.password) || where.env.PGPASSWORD || "",
    database: given.dbname || decoded(url.pathname.slice(1)) || user,
    options: given.options,
    tls: host[0] === "/" ? [false] : tlsOf(where, { sslmode: where.env.PGSSLMODE || undefined, ...given }),
  };
}
