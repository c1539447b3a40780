import type { Env } from "../env.ts";

const MASK = "[redacted]";
const VALUE = String.raw`("[^"\n]*"|'[^'\n]*'|[^\s"'&;,]+)`;
const SECRET_WORD =
  "(?:secret|token|passw(?:or)?d|passphrase|pwd|_pass|api[-_]?key|access[-_]?key|private[-_]?key|credentials?|_key)";

/** Whether a variable's name says that it holds a secret. */
export function isSecretName(name: string): boolean {
  if (/_(FILE|PATH|DIR|NAME|COUNT|LENGTH|SOCK|TYPE|ARN|ID)$|PUBLIC|^(MAX|NUM)_/i.test(name)) return false;
  return /(^|_)(SECRETS?|TOKEN|PASS|CREDENTIALS?|APIKEY|PAT|DSN)($|_)|PASSW(OR)?D|PASSPHRASE|[A-Z]_KEY$|_PWD$|^DATABASE_URL$|(APPRISE_URLS|APPRISE_API_URL|WEBHOOK_URL)$/
    .test(name) || /^(password|secret|api_key|\w+_(password|secret))$/.test(name);
}

// Each pattern keeps its first group. Runs before a literal are bounded, so cost stays linear.
function patterns(): RegExp[] {
  return [
    /()-----BEGIN [A-Z ]{0,30}PRIVATE KEY-----[^]*?(?:-----END [A-Z ]{0,30}PRIVATE KEY-----|$)/g,
    /()\b(?:gh[pousr]_|github_pat_|glpat-|xox[a-z]-|sk-|[sr]k_(?:live|test)_|npm_|pypi-|hf_|AIza|dop_v1_|hvs\.)[\w-]{16,}/g,
    /()\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/g,
    /()\beyJ[\w-]{8,2000}\.[\w-]{8,}\.[\w-]+/g,
    /(:\/\/[^\s:/@]{0,200}:)[^\s/]{1,500}(?=@)/g,
    /(https?:\/\/)[\w-]{16,200}(?=@)/g,
    /(hooks\.slack\.com\/|discord(?:app)?\.com\/api\/webhooks\/|api\.telegram\.org\/)[^\s"']+/g,
    /(\b(?:slack|discord|tgram|pover|pbul|gotifys?|ntfys?|msteams|mailtos?|jsons?|matrixs?|pagerduty|opsgenie|apprises?):\/\/)[^\s"']+/g,
    /(\b(?:Bearer|Authorization: ?(?:Basic|token)) +)[\w.~+/=-]{6,}/gi,
    /(\bCookie: *)[^\n"']+/gi,
    new RegExp(String.raw`(${SECRET_WORD}["']?(?: ?= ?|: ?))(?![$=])${VALUE}`, "gi"),
    new RegExp(
      String.raw`((?:--[\w-]{0,30}${SECRET_WORD}|\bIDENTIFIED BY|\bWITH PASSWORD|_access_key) +)(?![-$])${VALUE}`,
      "gi",
    ),
    new RegExp(String.raw`(\b(?:mysql\w{0,6}|mariadb)\b[^\n|;]{0,200}? -p)${VALUE}`, "g"),
    new RegExp(
      String.raw`(\b(?:(?:sshpass|login|mongosh|mongo)\b[^\n|;]{0,200}? -p|redis-cli\b[^\n|;]{0,200}? -a) *)${VALUE}`,
      "g",
    ),
    /((?:^| )(?:-u|--user)[ =]?["']?[^\s:]{1,100}:)(?!\d+\b)[^\s"']+/g,
  ];
}

/** Masks what looks like a secret, and the value of each secret variable in `env`. */
export function redact(text: string, env: Env = {}): string {
  let result = text;
  for (const [name, value] of Object.entries(env)) {
    if (value && value.length >= 8 && result.includes(value) && isSecretName(name)) {
      result = result.replaceAll(value, MASK);
    }
  }
  return patterns().reduce((masked, pattern) => masked.replace(pattern, `$1${MASK}`), result);
}
