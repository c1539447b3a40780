import { assertEquals } from "@std/assert";
import { offersOf } from "../../cli/completions/offers.ts";
import { SCRIPTS } from "../../cli/completions/scripts.ts";
import { COMMANDS } from "../../cli/dispatch.ts";
import { testNeeding } from "../support/needs.ts";
import { Project } from "../support/project.ts";

const CASES = [
  ["belay unin", "uninstall"],
  ["belay log --dec", "--decision"],
  ["belay log --json --decision w", "warn"],
  ["belay replay --profile ops,qu", "ops,quality"],
  ["belay rules git.reset-h", "git.reset-hard"],
  ["belay export --project src cu", "cursor"],
  ["belay help compl", "completions"],
  ["belay replay a no", "notes.txt"],
  ["belay status no", ""],
];

// zsh completes only in an editor, so it is given a terminal of its own, and each line is printed as Tab leaves it.
const ZSH = `zmodload zsh/zpty; zpty z zsh -f
zpty -w z 'autoload compinit; compinit -u -D; source ./script; show() { print -r "<<$BUFFER>"">"; BUFFER= }; zle -N show; bindkey "^X" show; print RE""ADY'
zpty -r z out '*READY*'
for line in "$@"; do
  zpty -w -n z "$line"$'\\t\\C-x'; zpty -r z out '*>>*'; out=\${\${out##*<<}%%>>*}
  if [[ $out == $line ]]; then print; else print -r -- \${\${out% }##* }; fi
done; zpty -d z`;

const DRIVERS = {
  bash: [
    "bash",
    "-c",
    'source ./script; for line; do COMP_WORDS=($line); COMP_CWORD=$((${#COMP_WORDS[@]}-1)); _belay; echo "${COMPREPLY[*]}"; done',
    "bash",
  ],
  zsh: ["zsh", "-f", "-c", ZSH, "zsh"],
  fish: ["fish", "-N", "-c", "source ./script; for line in $argv; echo (complete -C $line | cut -f1); end"],
};

for (const [shell, argv] of Object.entries(DRIVERS)) {
  testNeeding({ [shell]: shell }, `${shell} completes commands, options, their values and files`, async () => {
    using project = new Project({ script: SCRIPTS[shell](offersOf(COMMANDS)), "notes.txt": "" });
    const { stdout, stderr } = await project.spawn([...argv, ...CASES.map(([line]) => line)]);
    assertEquals(stdout.split("\n").slice(0, -1), CASES.map(([, word]) => word), stderr);
  });
}
