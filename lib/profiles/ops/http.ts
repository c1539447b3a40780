import type { Host } from "../../host/mod.ts";
import { trustedCertificates } from "./trust.ts";

/** A further authority to trust, and the client's own certificate and key, as PEM. */
export interface Tls {
  ca?: string;
  cert?: string;
  key?: string;
}

/** An answer, with as much of its body as was asked for. */
export interface HttpAnswer {
  status: number;
  headers: Headers;
  body: Uint8Array;
}

const MAX_REDIRECTS = 3;

/** Why a request failed. URLs hold tokens, so Deno's own message, which quotes the URL, is not passed on. */
function causeOf(error: unknown): string {
  const text = `${error} ${error instanceof Error ? error.cause : ""}`;
  const fault = /invalid peer certificate: (\w+)/.exec(text)?.[1];
  if (fault === "UnknownIssuer") return "has a certificate from an unknown authority; name it in SSL_CERT_FILE";
  return fault ? `has a certificate that is not valid (${fault})` : "could not be reached";
}

async function firstBytes(response: Response, most: number): Promise<Uint8Array> {
  const bytes: number[] = [];
  if (!most) await response.body?.cancel();
  for await (const chunk of most ? response.body ?? [] : []) {
    for (const byte of chunk) bytes.push(byte);
    if (bytes.length >= most) break;
  }
  return Uint8Array.from(bytes);
}

/**
 * Makes a request, trusting what the machine trusts. Only a POST is redirected, and only where it stays a POST to
 * the same host: else a login page's 200 would pass for a delivery. A failure's message follows the server's name.
 */
export async function request(
  host: Pick<Host, "env" | "files">,
  url: string,
  { tls = {}, bodyBytes = 0, onlyHttp2, ...init }: RequestInit & { tls?: Tls; bodyBytes?: number; onlyHttp2?: boolean },
): Promise<HttpAnswer> {
  // Only Deno can read the keychain, and it does so at its first request.
  if (Deno.build.os === "darwin") Deno.env.set("DENO_TLS_CA_STORE", "system,mozilla");
  try {
    for (let [at, hops] = [new URL(url), 0];; hops++) {
      const caCerts = at.protocol === "https:" ? [...trustedCertificates(host), ...tls.ca ? [tls.ca] : []] : [];
      const identity = tls.cert && tls.key ? { cert: tls.cert, key: tls.key } : {};
      using client = Deno.createHttpClient({ caCerts, http1: !onlyHttp2, ...identity });
      const response = await fetch(at, { ...init, redirect: "manual", client });
      const { status, headers } = response;
      const body = await firstBytes(response, bodyBytes);
      const next = init.method === "POST" && (status === 307 || status === 308) &&
        URL.parse(headers.get("location") ?? "", at);
      if (!next || next.hostname !== at.hostname || hops === MAX_REDIRECTS) return { status, headers, body };
      at = next;
    }
  } catch (error) {
    throw new Error(causeOf(error));
  }
}
