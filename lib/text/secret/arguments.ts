import { suggestsSecret } from "./names.ts";

/** Programs or subcommands, and their options whose value is a secret although no name says so. */
const OPTIONS: readonly (readonly [command: string, options: string])[] = [
  ["login|sshpass|twine|mongo\\w*|poetry|nuget|cqlsh|ncftp\\w*", "-p"],
  ["sqlcmd|bcp|osql|isql|zip|unzip|ipmitool|mosquitto_[ps]ub|zipcloak", "-P"],
  ["redis-cli|valkey-cli", "-a"],
  ["ldap\\w+", "-w"],
  ["ssh-keygen", "-N -P"],
  ["openssl", "-k -K -passin -passout"],
  ["nuget", "-k"],
  ["security", "-w -p"],
  ["secret|secrets", "-b --body --value --secret-string --from-literal"],
  ["secretsmanager|ssm", "--secret-string --value"],
];

/** These take a password only when it is attached, as in `-pSECRET`. */
const ATTACHED = /^(mysql\w*|mariadb[\w-]*|7z[ar]?|rar|unrar)$/;
/** After these, all of the last operand is a secret. */
const LAST_OPERAND = /(^| )(htpasswd -\w*b|vault login |rabbitmqctl (add_user|change_password) |cargo login )/;
const TAKES_INPUT =
  /(^| )(--pass(word|phrase)-(stdin|fd)|--with-token|sudo -\w*S|chpasswd|secret (set|put|create))( |$)/;

const URL_PASSWORD = /^((?:[\w.-]{1,80}=)?[\w+.:-]{1,40}:\/\/[^\s:/@]*:)[^]*@/;
const PORT_AND_PATH = /^(?:[\w.-]{1,80}=)?(?:https?|wss?):\/\/[^\s:/@]*:\d+[/?#]/;

/** A part of a word: from `start` to `end`, or to the word's end. */
export interface Part {
  start: number;
  end?: number;
}

/** Where the value starts in `name=value` or `Name: value`, if the name announces a secret. */
export function valueAfterName(word: string): Part | undefined {
  const named = /(?:^\s{0,40}(?:export )?|[,=])([\w.@/:[\]-]{1,120}?)(?: ?= ?|: )/g;
  for (let match; (match = named.exec(word)); named.lastIndex--) {
    const [name, start] = [match[1], named.lastIndex];
    const isHeader = /^(?:proxy-)?authorization$|^cookie$/i.test(name);
    if (isHeader) return { start: start + (/^(?:Bearer|Basic|token) +/i.exec(word.slice(start))?.[0].length ?? 0) };
    if (suggestsSecret(name) && !name.endsWith("DATABASE_URL") && !word.startsWith(" ==", start - 2)) return { start };
  }
}

function passwordIn(word: string, before: string): Part | undefined {
  const url = PORT_AND_PATH.test(word) ? null : URL_PASSWORD.exec(word);
  if (url) return { start: url[1].length, end: url[0].length - 1 };
  const login = /^(-[uU]|--(proxy-)?user|--auth)$/.test(before)
    ? /^[^\s:%+][^\s:%]{0,100}[:%](?!\d+$)|^:/
    : /^(?:(?:-u|--(?:proxy-)?user=)[^\s:]{0,100}:(?!\d+$)|pass:)/;
  const start = login.exec(word)?.[0].length;
  return start ? { start } : undefined;
}

/** Whether the word before announces that this one is a secret: `--password`, or `config set api_key`. */
function isAnnounced(word: string, before: string, isSetting: boolean): boolean {
  if (/^--[a-z][a-z-]*(=|$)|^-[a-z]$/i.test(word) || /^--(no|with|ask|show|print)-|[=\s]/.test(before)) return false;
  return (before[0] === "-" || (isSetting && /[_.:]/.test(before))) && suggestsSecret(before.replace(/^-+/, ""));
}

/** For each word of a command, the part of it that is a secret, if any. */
export function secretParts(words: readonly string[]): (Part | undefined)[] {
  const options = new Set<string>();
  let [attached, isSetting] = [false, false];
  const hidesLast = LAST_OPERAND.test(words.join(" "));
  return words.map((word, index) => {
    const before = words[index - 1] ?? "";
    const program = before.slice(before.lastIndexOf("/") + 1);
    for (const option of optionsOf(program)) options.add(option);
    attached ||= ATTACHED.test(program);
    isSetting ||= /^(set|config)$/.test(before);
    if (options.has(before) || isAnnounced(word, before, isSetting)) return { start: 0 };
    if (hidesLast && index === words.length - 1 && !word.startsWith("--")) return { start: 0 };
    const option = /^(?:--[\w-]+=|-\w)/.exec(word)?.[0] ?? "";
    if (options.has(option.replace("=", "")) || (attached && option === "-p")) return { start: option.length };
    const [named, password] = [valueAfterName(word), passwordIn(word, before)];
    return named && password ? { start: Math.min(named.start, password.start) } : named ?? password;
  });
}

let byProgram: [RegExp, string[]][] | undefined;

function optionsOf(program: string): string[] {
  byProgram ??= OPTIONS.map(([command, options]) => [new RegExp(`^(?:${command})$`), options.split(" ")]);
  return byProgram.flatMap(([pattern, options]) => pattern.test(program) ? options : []);
}

/** Whether a command takes a secret on its standard input. */
export function readsSecret(words: readonly string[]): boolean {
  return TAKES_INPUT.test(words.join(" "));
}
