import { HOOKS } from "../../hooks/mod.ts";
import { BUILT_IN } from "../../lib/policy/builtin.ts";
import { PROFILES } from "../../lib/policy/profiles.ts";
import { type Command, wordsOf } from "../command.ts";
import { isPlaceholder, nextParts } from "../words.ts";

/**
 * What to offer, by what stands before the cursor: `belay tasks` for that command's first word, `belay log -` for its
 * options, `belay log --rule` for that option's value. A key that ends in ` *` is for all further words.
 * An offer is a word, with a tab and its help if it has any, or else `@file`, `@folder` or `@any`.
 */
export type Offers = Map<string, string[]>;

const RULES = Object.values(BUILT_IN.packs).flatMap(({ rules }) => rules.map(({ id }) => id));
const SHARED: Readonly<Record<string, readonly string[]>> = {
  "--profile": PROFILES,
  "--rule": RULES,
  RULE: RULES,
  HOOK: Object.keys(HOOKS),
  DIR: ["@folder"],
  FILE: ["@file"],
  PATH: ["@file"],
  COMMAND: ["@file"],
};

const firstSentence = (help: string): string => help.split(/\.(?:\s|$)/)[0];

/** The offers for some commands, from their declarations. */
export function offersOf(commands: Readonly<Record<string, Command>>): Offers {
  const names = Object.entries(commands).map(([name, { summary }]) => `${name}\t${firstSentence(summary)}`);
  const offers: Offers = new Map([["belay", names], ["belay -", ["--help", "--version"]]]);
  for (const [name, command] of Object.entries(commands)) {
    const choices: typeof SHARED = { ...SHARED, SUBCOMMAND: names, ...command.choices };
    const options = Object.entries({ ...command.options, "--help": "Show the options." })
      .map(([typed, help]) => [...typed.split(" "), ""].slice(0, 2).concat(firstSentence(help)));
    offers.set(`belay ${name} -`, options.map(([option, , help]) => `${option}\t${help}`));
    for (const [option, value] of options.filter(([, value]) => value)) {
      offers.set(`belay ${name} ${option}`, [...choices[option] ?? choices[value] ?? ["@any"]]);
    }
    const forms = wordsOf(command);
    const follow = (typed: readonly string[]): void => {
      const parts = nextParts(forms, typed);
      const words = parts.flatMap((part) => isPlaceholder(part) ? choices[part] ?? [] : part);
      const key = ["belay", name, ...typed].join(" ");
      if (words.length) offers.set(key, words);
      for (const part of parts.filter((one) => !isPlaceholder(one))) follow([...typed, part]);
    };
    follow([]);
    const further = forms.flatMap((form) => choices[/(\w+)\.\.\.$/.exec(form)?.[1] ?? ""] ?? []);
    if (further.length) offers.set(`belay ${name} *`, further);
  }
  return offers;
}
