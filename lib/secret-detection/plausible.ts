import { words } from "../text/format.ts";

/** Words that people put where a secret will go. */
const STAND_IN =
  /example|sample|your|change.?(?:me|this|it)|replace|placeholder|dummy|insert|todo|redacted|goes.?here/i;
const EXAMPLE = /example|placeholder|redacted|changeme|your[-_]?(?:api|key|token|secret)|(.)\1{7}|x{5}/i;
/** A place for a variable or an argument: all of the value, or a part. */
const REFERENCE = /^(?:\$[A-Z_]+\d*|\$[a-z_]+|%\w+%|%s|<[\w .-]+>|\[[\w :.-]+\]|__\w+__|\$\(.*\)|\$\{.*\})$/;
const TEMPLATED = /[$#]\{[\w.]+[}:([]|\{\{.{1,80}\}\}|^\{[\w.]*\}|%\(\w+\)s|\*{4}|^\*+$|\.{3}$|…/;
/** A hash, a ciphertext, or the address of a secret in a vault. */
const SEALED =
  /^(?:\$(?:2[abxy]\$\d\d|[156y]|apr1|argon2\w+|scrypt|pbkdf2[\w-]*)\$|(?:sha\d+|md5|pbkdf2\w*)[-:$]|ENC[[(]|encrypted:|vault:|op:|arn:)/;

/** The start of the random part of the keys that manuals and RFCs print. */
const DOCUMENTED = words(`4eC39HqLyjWD BQokikJOvBiI 26PHem9AhJZv 16C7e42F292c eyJzdWIiOiIxMjM0NTY3ODkw
  eyJpc3MiOiJzdXBhYmFzZS1kZW1v Eby8vdM02xNOcqFl C2y6yDjf5/R+ob0N 2YotnFZFEjr1 tGzv3JOkF0XG czZCaGRSa3F0 h480djs93hd8`);

/** What development passwords are made of. */
const COMMON = new RegExp(
  words(
    `p[a@]ss(?:w[o0]r?d|phrase)? s[e3]cr[e3]t postgres(?:ql)? mysql mariadb mongo(?:db)? redis rabbitmq minio admin root
    guest user test(?:ing)? dev(?:elopment)? local(?:host)? default super token key api pwd? foo bar baz true false null
    none undefined yes off my app db 1234?5?6?7?8?9?0? [-_.!]`,
  ).join("|"),
  "gi",
);

/** A change of case, to or from digits, a run of consonants, or a sign that names do not have. */
const UNLIKE_WORDS = /[a-z](?=[A-Z\d])|[A-Z](?=[A-Z][a-z]|\d)|\d(?=[a-zA-Z])|[^aeiouy\W\d_]{4}|[!#$%&*()?@^~<>|]/g;

/** Whether a value has the short runs of each kind of character that a generator makes, and that words do not. */
export function looksRandom(value: string): boolean {
  if (value.length < 10 || /\s|^-?0x[\da-f]{1,16}$/i.test(value)) return false;
  if (/^[\da-f]{24,}$/i.test(value)) return /\d/.test(value) && /[a-f]/i.test(value);
  const rest = value.replace(/p[a@]ssw[o0]rd|s[e3]cr[e3]t/gi, " ")
    .replace(/[A-Z]?[a-z]{4,}|[A-Z]{4,}/g, (run) => /[^aeiouy]{4}/i.test(run) ? run : " ");
  const least = /\d/.test(value) ? Math.min(value.length / 6, 8) : value.length / 4;
  return (rest.match(UNLIKE_WORDS)?.length ?? 0) >= Math.max(4, least);
}

/** Whether a token of a well-known shape is only there to show that shape. */
export function isExample(token: string): boolean {
  return EXAMPLE.test(token.slice(0, 60)) || DOCUMENTED.some((part) => token.includes(part)) ||
    (STAND_IN.test(token) && !looksRandom(token));
}

/** Whether a value stands for a secret without being one. */
export function isPlaceholder(value: string): boolean {
  const start = value.slice(0, 200);
  return [SEALED, REFERENCE, TEMPLATED].some((pattern) => pattern.test(start)) || isExample(value) ||
    (value.length < 12 && isCommon(value));
}

function isCommon(value: string): boolean {
  return value.replace(COMMON, "").length < 2;
}

/** Whether a text that holds this value can be taken to hold the secret, and not a word or a number that it equals. */
export function isDistinctive(value: string): boolean {
  const isPlain = /^(?:[A-Z]?[a-z _.-]*|[A-Z _]*|[\d.]*)$/.test(value) || isCommon(value);
  return value.length >= 16 || (value.length >= (isPlain ? 12 : 6) && !isCommon(value));
}

/** Whether someone typed a value by running along the alphabet or the digits. */
export function isCounted(value: string): boolean {
  return /abcdefg|1234567|abc123|a1b2c3d4|deadbeef/i.test(value);
}
