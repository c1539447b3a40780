import type { Span } from "./spans.ts";

// Each starts with a literal, and repeats nothing without a bound before another literal, so a search is linear.
const SHAPES: Readonly<Record<string, RegExp>> = {
  "github-token": /gh[pousr]_\w{30,}|github_pat_\w{30,}/,
  "gitlab-token": /gl(?:pat|ptt|rt|dt)-[\w-]{20,}(?:\.[\w.]{9,12})?/,
  "slack-token": /(?:xox[a-z]|xapp)-\d[\w-]{16,}/,
  "slack-webhook": /hooks\.slack\.com\/(?:services|workflows|triggers)\/[\w/]{24,}/,
  "discord-webhook": /discord(?:app)?\.com\/api\/webhooks\/\d{1,30}\/[\w-]{30,}/,
  "anthropic-key": /sk-ant-[\w-]{20,}/,
  "openai-key": /sk-(?:proj|svcacct|admin|or-v1)-[\w-]{20,}|sk-[A-Za-z\d]{32,}/,
  "stripe-key": /[sr]k_(?:live|test)_[A-Za-z\d]{20,}|whsec_[A-Za-z\d+/]{24,}/,
  "aws-key": /A[KS]IA[A-Z\d]{16}(?![\w+/])/,
  "google-key": /AIza[\w-]{35}(?![\w+/])|GOCSPX-[\w-]{28}|ya29\.[\w.-]{40,}/,
  "npm-token": /npm_[A-Za-z\d]{36,}/,
  "pypi-token": /pypi-AgE[\w-]{40,}/,
  "rubygems-key": /rubygems_[a-f\d]{48}/,
  "docker-token": /dckr_[po]at_[\w-]{24,}/,
  "huggingface-token": /hf_[A-Za-z\d]{34,}/,
  "groq-key": /gsk_[A-Za-z\d]{48,}/,
  "xai-key": /xai-[A-Za-z\d]{60,}/,
  "digitalocean-token": /do[opr]_v1_[a-f\d]{64}/,
  "vault-token": /hv[sb]\.[\w-]{24,}/,
  "sendgrid-key": /SG\.[\w-]{22}\.[\w-]{40,}/,
  "shopify-token": /shp(?:at|ca|pa|ss)_[A-Za-z\d]{32,}/,
  "linear-key": /lin_api_[A-Za-z\d]{32,}/,
  "notion-token": /ntn_\d{11}[A-Za-z\d]{30,}/,
  "figma-token": /figd_[\w-]{40,}/,
  "grafana-token": /glsa_\w{41}|glc_[A-Za-z\d+/]{32,}/,
  "databricks-token": /dapi[a-f\d]{32}/,
  "doppler-token": /dp\.(?:pt|ct|sa|st(?:\.[\w-]{1,35})?)\.[A-Za-z\d]{40,}/,
  "pulumi-token": /pul-[a-f\d]{40}/,
  "postman-key": /PMAK-[a-f\d]{24}-[a-f\d]{34}/,
  "planetscale-token": /pscale_(?:tkn|pw|oauth)_[\w.-]{32,}/,
  "supabase-key": /sbp_[a-f\d]{40}|sb_secret_[\w-]{24,}/,
  "sentry-token": /sntry[su]_[\w+/=]{60,}/,
  "tailscale-key": /tskey-[a-z]{3,8}-[\w-]{24,}/,
  "1password-token": /ops_eyJ[\w+/-]{100,}/,
  "age-key": /AGE-SECRET-KEY-1[A-Z\d]{58}/,
  "jwt": /eyJ(?<!-eyJ)[\w-]{8,2000}\.eyJ[\w-]{8,8000}\.[\w-]{20,}/,
};

// Every shape holds such a run. Most short texts do not, and compiling the shapes takes a millisecond.
const LONG_WORD = /[\w./+-]{20}/;
const SHORT_TEXT = 1000;

let anyShape: RegExp | undefined;

/** The tokens of well-known shapes in a text, examples among them. */
export function tokensIn(text: string): Span[] {
  if (text.length < SHORT_TEXT && !LONG_WORD.test(text)) return [];
  // A token starts a word, or follows an escape such as `\n`, `%3D` or a colour's `[31m`.
  anyShape ??= new RegExp(
    String.raw`(?:\b|(?<=\\[nrt]|%[\dA-F]{2}|[[;]\d{1,2}m))(?:${
      Object.values(SHAPES).map(({ source }) => `(${source})`).join("|")
    })`,
    "g",
  );
  const spans: Span[] = [];
  for (let match; (match = anyShape.exec(text));) {
    const name = Object.keys(SHAPES)[match.indexOf(match[0], 1) - 1];
    spans.push({ start: match.index, end: anyShape.lastIndex, name });
  }
  return spans;
}
