// A completion script is a table of offers, made here, and then the shell's own file, which looks words up in it.
import bash from "./complete.bash" with { type: "text" };
import fish from "./complete.fish" with { type: "text" };
import zsh from "./complete.zsh" with { type: "text" };
import lookUp from "./offers.sh" with { type: "text" };
import type { Offers } from "./offers.ts";

/** Keys with the same offers share an entry. Those for any further words come last, as the first that fits is taken. */
function grouped(offers: Offers): [keys: string[], offers: string[]][] {
  const groups = Map.groupBy(offers, ([key, words]) => `${key.endsWith("*")}${words}`);
  return [...groups.values()].map((group): [string[], string[]] => [group.map(([key]) => key), group[0][1]])
    .sort(([a], [b]) => Number(a[0].endsWith("*")) - Number(b[0].endsWith("*")));
}

const posixQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const fishQuoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function posixTable(offers: Offers): string {
  const pattern = (key: string): string =>
    key.endsWith("*") ? `${posixQuoted(key.slice(0, -1))}[a-zA-Z0-9./~]*` : posixQuoted(key);
  const cases = grouped(offers).map(([keys, words]) =>
    `    ${keys.map(pattern).join("|")}) printf '%s\\n' ${words.map(posixQuoted).join(" ")} ;;`
  );
  return ["_belay_table() {", '  case "$1" in', ...cases, "  esac", "}", ""].join("\n");
}

function fishTable(offers: Offers): string {
  const cases = grouped(offers).map(([keys, words]) =>
    `        case ${keys.map(fishQuoted).join(" ")}\n            printf '%s\\n' ${words.map(fishQuoted).join(" ")}`
  );
  const options = [...offers.keys()].filter((key) => / --/.test(key)).map(fishQuoted);
  return [
    ...["function __belay_table", "    switch $argv[1]", ...cases, "    end", "end", ""],
    ...["function __belay_options_with_values", `    printf '%s\\n' ${options.join(" ")}`, "end", ""],
  ].join("\n");
}

const script = (...parts: string[]): string => parts.join("\n").trimEnd();

/** The completion script of each shell. */
export const SCRIPTS: Readonly<Record<string, (offers: Offers) => string>> = {
  bash: (offers) => script(posixTable(offers), lookUp, bash),
  zsh: (offers) => script("#compdef belay", posixTable(offers), lookUp, zsh),
  fish: (offers) => script(fishTable(offers), fish),
};
