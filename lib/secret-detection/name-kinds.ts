import { words } from "../text/format.ts";

const KINDS_OF_KEY = "api|access|secret|private|encryption|signing|master|license|app|auth|service|account|role|admin";
const SECRET = new RegExp(
  `(?:secret|token|passw(?:or)?d|passphrase|credentials?|(?:^|_)(?:pass|pw|pat|auth)|_pwd|(?:${KINDS_OF_KEY})_?key)` +
    "(?:_(?:\\d+|base|base64|b64|prod|production|staging|live|dev|test|old|new))?$",
);

/** Tokens that only keep a place or a count, and keys that are meant to be seen. */
const HARMLESS = new RegExp(
  `(?:^|_)(?:${
    words(`public publishable anon site existing next page pagination continuation cursor sync resume idempotency
      request change lock csrf xsrf max num`).join("|")
  })_|^(?:client|starting)_token$`,
);
const IDENTIFIES =
  /(?:^|_)(?:ids?|sid|uuid|guid|sha\d*|hash|digest|checksum|commit|rev|ref|version|tag|name|user(?:name)?|host(?:name)?|domain|bucket|address|arn|region|model|project|account|org|tenant|fingerprint|path|file|dir|url|uri|endpoint|email)$/;

function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1_$2").replace(/[.-]/g, "_").toLowerCase();
}

/** What a name says of its value: that it is a secret, that it may be some key, that it is no secret, or nothing. */
export function readName(name: string): "secret" | "key" | "harmless" | "unknown" {
  const plain = snakeCase(name);
  if (HARMLESS.test(plain)) return "harmless";
  if (SECRET.test(plain) || /^otel_\w+_headers$/.test(plain)) return "secret";
  if (/(?:^|_)(?:key|salt|pepper|dsn)$|webhook(?:_url)?$|apprise_(?:urls|api_url)$/.test(plain)) return "key";
  return IDENTIFIES.test(plain) ? "harmless" : "unknown";
}
