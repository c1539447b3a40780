import { attempt } from "../../host/files.ts";
import type { Host } from "../../host/mod.ts";

// The system's store on Debian and Alpine, on Fedora, on openSUSE, and on macOS.
const STORES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[\w\s+/=]+-----END CERTIFICATE-----/g;

/**
 * The authorities that this machine trusts, and those that the environment adds. Deno reads its own variables once
 * a process, and the launcher hides them, so they are read here, for each call.
 */
export function trustedCertificates({ env, files }: Pick<Host, "env" | "files">): string[] {
  const inFolders = (env.SSL_CERT_DIR?.split(":") ?? [])
    .flatMap((folder) => files.list(folder).map(({ name }) => `${folder}/${name}`));
  const paths = [
    STORES.find((path) => files.stat(path)),
    env.SSL_CERT_FILE,
    env.NODE_EXTRA_CA_CERTS,
    env.BELAY_SAVED_DENO_CERT || env.DENO_CERT,
    ...inFolders,
  ];
  return [...new Set(paths.flatMap((path) => (path && attempt(() => files.read(path))?.match(CERTIFICATE)) || []))];
}
