import { LANGUAGES, PLACE_CONFIGS, PLACE_KINDS, type ProgramDescriptions, ROLES } from "../programs/description.ts";
import { choice, type Fields, flag, list, map, number, object, type Shape, text, texts } from "./shape.ts";

const SOURCES = texts("Options, variables as `$NAME`, or `operand`. The first that is given counts.");
const NAMES = Object.fromEntries(PLACE_KINDS.map((kind) => [kind, SOURCES]));

const COMMAND: Fields = {
  options: {
    ...text("One a line, as in the program's help: `-o, --output FILE`, or `--color[=WHEN]` for an optional value."),
    syntax: "options",
  },
  abbreviations: flag("A long option may be cut short.", false),
  single_dash: flag("`-name` means `--name`.", false),
  own_options: flag("Its subcommands do not take its options.", false),
  options_end: number("Options end at this operand. What follows is handed on.", [1, 9]),
  operands: list(
    "The role of each operand after the subcommand. The last takes the rest. Default: any that names a file is read.",
    choice("", ROLES),
  ),
  remote: flag("Its `command` or `script` runs on another machine.", false),
  local: flag(
    "It acts on no service, so its `delete` is no reason to ask. Assumed with `operands`, `targets` or `language`.",
    false,
  ),
  secret_options: texts("Options whose value is a secret."),
  secret_input: texts("Options with which its standard input is a secret, or `always`."),
  secret_operand: texts("Options with which its last operand is a secret, or `always`."),
  place: object("What names the place that it acts on.", NAMES),
  place_config: choice("The config from which it takes the rest of its place.", PLACE_CONFIGS),
  selects: object("The place that it chooses for later commands, with the keys of `place`. `[]` is an unknown name.", {
    config: choice("The config that it changes.", PLACE_CONFIGS),
    ...NAMES,
  }, { required: ["config"] }),
  connection_options: texts("Further options that it needs to reach that place, such as a certificate."),
};

const EXAMPLE = object("A command, and what Belay must make of it.", {
  run: text("A shell command."),
  operands: text("Its operands, with the subcommand in its usual spelling."),
  does: text("One of its effects, as `belay check` shows it: `delete a.txt`, or a command that it runs."),
  place: text("The place that it names, as `context prod`."),
  hides: text("A made-up secret in it, which must be redacted."),
}, { required: ["run"] });

/** The form of program descriptions. Built-in ones have `more` keys for a command. */
export function programsShape(more: Fields = {}): Shape<ProgramDescriptions> {
  const command = { ...COMMAND, ...more };
  const subcommand = object("A subcommand. It takes the keys from `options` on, and inherits its parent's.", {
    aliases: texts("Other spellings of all its words."),
    ...command,
  });
  const program = object("A program.", {
    names: texts("Other names that it goes by."),
    same_as: text("A program, with any arguments, that it stands for: `kubectl --context prod`."),
    commands: map("Its subcommands, by their words.", subcommand),
    optional_command: text("A subcommand that may be left out, as `run` in `yarn run build`."),
    targets: flag("It takes any number of targets and `NAME=value` words, in any order.", false),
    language: choice("The language of the scripts that it runs.", LANGUAGES),
    urls: choice("Which operands are URLs that it fetches: `any`, or only `whole` ones, with a scheme.", [
      "any",
      "whole",
    ]),
    output: choice("What it prints: a `download`, or `setup` code that is meant for `eval`.", ["download", "setup"]),
    ...command,
    examples: list("Commands that `belay test` tries.", EXAMPLE),
  });
  return map("A team's own tools and wrappers, by name.", program) as Shape<ProgramDescriptions>;
}
