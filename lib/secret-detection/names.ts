import { words } from "../text/format.ts";

const ENDINGS = words(`secret token passw(?:or)?d passphrase pwd api[-_]?key access[-_]?key private[-_]?key
  secret[-_]?key credentials? _key [-_.]pass [-_.]pw (?:store|key)pass`);

/** A pattern for the end of a name that announces a secret, as in `--db-password` or `clientSecret`. */
export const SECRET_ENDING = `(?:${ENDINGS.join("|")})`;

const ENDS_SECRETLY = new RegExp(`${SECRET_ENDING}$|^(?:pass|pw)$`, "i");

/** Whether a variable's name says that it holds a secret. */
export function isSecretName(name: string): boolean {
  if (/_(FILE|PATH|DIR|NAME|COUNT|LENGTH|SOCK|TYPE|ARN|ID)$|PUBLIC|^(MAX|NUM)_/i.test(name)) return false;
  return /(^|_)(SECRETS?|TOKEN|PASS|CREDENTIALS?|APIKEY|PAT|DSN)($|_)|PASSW(OR)?D|PASSPHRASE|[A-Z]_KEY$|_PWD$|^(BELAY_)?DATABASE_URL$|^OTEL_\w+_HEADERS$|(APPRISE_URLS|APPRISE_API_URL|WEBHOOK_URL)$/
    .test(name) || /^(password|secret|api_key|\w+_(password|secret))$/.test(name);
}

/** Whether the name of an option, a setting or a header may announce a secret. It is broader than `isSecretName`. */
export function suggestsSecret(name: string): boolean {
  return ENDS_SECRETLY.test(name) || isSecretName(name);
}
