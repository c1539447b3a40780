import type { Command } from "../programs/command.ts";
import { ANY_PROGRAM, type Programs } from "../programs/registry.ts";
import { suggestsSecret } from "./names.ts";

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

/**
 * For each word, the commands that it names. A program or a subcommand counts wherever it stands, so that no wrapper
 * hides it.
 */
function commandsNamed(words: readonly string[], programs: Programs): Command[][] {
  const open = new Set([programs.find(ANY_PROGRAM).command]);
  return words.map((word, index) => {
    const program = programs.find(word.slice(word.lastIndexOf("/") + 1));
    const named = [...open].flatMap((command) => command.subcommands.get(word) ?? []);
    if (program.isDescribed) named.push(program.command);
    if (index === 0) named.push(...open);
    for (const command of named) open.add(command);
    return named;
  });
}

/** Whether a condition such as `[-S]` or `[always]` holds for some command among the words. */
function holdsFor(key: "secret_input" | "secret_operand", words: readonly string[], named: Command[][]): boolean {
  const isGiven = (option: string): boolean =>
    words.some((word) => word === option || (/^-\w$/.test(option) && /^-\w+$/.test(word) && word.includes(option[1])));
  const conditions = new Set(named.flat().flatMap(({ description }) => description[key] ?? []));
  return [...conditions].some((condition) => condition === "always" || isGiven(condition));
}

/** For each word of a command, the part of it that is a secret, if any. */
export function secretParts(words: readonly string[], programs: Programs): (Part | undefined)[] {
  const named = commandsNamed(words, programs);
  const hidesLast = holdsFor("secret_operand", words, named) && !named.at(-1)?.length;
  // Some options take a password only when it is attached, as in `-pSECRET`.
  const [options, attachedOnly] = [new Set<string>(), new Set<string>()];
  let isSetting = false;
  return words.map((word, index) => {
    const before = words[index - 1] ?? "";
    for (const command of named[index - 1] ?? []) {
      for (const option of command.description.secret_options ?? []) {
        (command.option(option)?.value === "optional" ? attachedOnly : options).add(option);
      }
    }
    isSetting ||= /^(set|config)$/.test(before);
    if (options.has(before) || isAnnounced(word, before, isSetting)) return { start: 0 };
    if (hidesLast && index === words.length - 1 && !word.startsWith("--")) return { start: 0 };
    const option = /^(?:--[\w-]+=|-\w)/.exec(word)?.[0] ?? "";
    if ([options, attachedOnly].some((set) => set.has(option.replace("=", "")))) return { start: option.length };
    const [afterName, password] = [valueAfterName(word), passwordIn(word, before)];
    return afterName && password ? { start: Math.min(afterName.start, password.start) } : afterName ?? password;
  });
}

/** Whether a command takes a secret on its standard input. */
export function readsSecret(words: readonly string[], programs: Programs): boolean {
  return holdsFor("secret_input", words, commandsNamed(words, programs));
}
