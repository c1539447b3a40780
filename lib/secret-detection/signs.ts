import { SECRET_ENDING } from "./names.ts";
import { type Span, spansAfterGroup } from "./spans.ts";
import { tokensIn } from "./tokens.ts";

const SERVICES =
  "slack|discord|tgram|pover|pbul|gotifys?|ntfys?|msteams|mailtos?|jsons?|matrixs?|pagerduty|opsgenie|apprises?";
const QUOTED = String.raw`(?:(?<=")(?:[^"\\\n]|\\.){1,2000}(?=")|(?<=')(?:[^'\n]|''){1,2000}(?='))`;
const VALUE = String.raw`(?:${QUOTED}|(?<!["'])(?![$=]|\\["'])[^\s"'&;,]+)`;

let signs: RegExp[] | undefined;

// The secret follows the first group. Runs before a literal are bounded, so cost stays linear.
function patterns(): RegExp[] {
  return signs ??= [
    /()-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,6}-----[^]*?(?:-----END [A-Z ]{0,40}-----|$)/g,
    /()\b(?:gh[pousr]_|github_pat_|glpat-|xox[a-z]-|sk-|[sr]k_(?:live|test)_|npm_|pypi-|hf_|AIza|dop_v1_|hvs\.)[\w-]{16,}/g,
    /()\beyJ(?<!-eyJ)[\w-]{8,2000}\.[\w-]{8,8000}\.[\w-]+/g,
    /(:\/\/[^\s:/@]{0,200}:)(?!\d+[/?])[^\s"]{1,500}(?=@)/g,
    /(https?:\/\/)[\w-]{16,200}(?=@)/g,
    /(hooks\.slack\.com\/|discord(?:app)?\.com\/api\/webhooks\/|api\.telegram\.org\/)[^\s"']+/g,
    new RegExp(String.raw`(\b(?:${SERVICES}):\/\/)[^\s"']+`, "g"),
    /(\b(?:Bearer|Authorization: ?(?:Basic|token)) {1,20})[\w.~+/=-]{6,}/gi,
    /(\bCookie: {0,20})[^\n"']+/gi,
    new RegExp(String.raw`(${SECRET_ENDING}["']?(?: ?= ?|: ?)["']?)${VALUE}`, "gi"),
    new RegExp(String.raw`((?:\bIDENTIFIED BY|\bWITH PASSWORD|_access_key) {1,20}(?!-)["']?)${VALUE}`, "gi"),
    new RegExp(String.raw`(\bPASSWORD ')${QUOTED}`, "gi"),
  ];
}

/** What looks like a secret in any text, by its shape or by the name before it. It errs towards hiding. */
export function suspectsIn(text: string): Span[] {
  return text.length < 6 ? [] : tokensIn(text).concat(...patterns().map((pattern) => spansAfterGroup(text, pattern)));
}
