import type { Command } from "./command.ts";
import { offersOf } from "./completions/offers.ts";
import { SCRIPTS } from "./completions/scripts.ts";

/** The subcommand that prints the completions of all. */
export function completionsOf(commands: () => Readonly<Record<string, Command>>): Command {
  return {
    usage: "completions bash|zsh|fish",
    summary: "Print a script that completes these commands in your shell.\n\n" +
      '  bash, in ~/.bashrc:     eval "$(belay completions bash)"\n' +
      '  zsh, after compinit:    eval "$(belay completions zsh)"\n' +
      "  fish, in config.fish:   belay completions fish | source",
    words: Object.keys(SCRIPTS),
    run({ words: [shell] }) {
      console.log(SCRIPTS[shell](offersOf(commands())));
      return 0;
    },
  };
}
