/** One option under all its spellings. Where `-name` means `--name`, the name is kept with two dashes. */
export interface Option {
  names: string[];
  value?: "required" | "optional";
}

// One spelling, with or without the name of a value: `-o`, `--out FILE`, `--out=<file name>`, `--color[=WHEN]`.
const SPELLING = /^(--?[^\s=[,]+)(\[\S+\]|[= ]<[^<>]+>|[= ]\S+)?$/;

function spellingsIn(line: string): (RegExpExecArray | null)[] {
  // Two spaces start the explanation, as in a program's help.
  const [spellings] = line.trim().split(/(?<![, ]) {2,}|\t| #/);
  return spellings.replaceAll("--[no-]", "--").replace(/:$/, "").split(/(?:, *| )(?=-)/).map((one) =>
    SPELLING.exec(one)
  );
}

/** Go's programs show a switch as `--all=false`, and an optional value as `--wait string[="all"]`. */
function arityOf(placeholder: string | undefined): Option["value"] {
  if (!placeholder || /^=(true|false)$/.test(placeholder)) return undefined;
  return /^\[|^ [A-Za-z]*[a-z]\[=/.test(placeholder) ? "optional" : "required";
}

function linesOf(text: string): string[] {
  return text.split("\n").filter((line) => /^\s*[^\s#]/.test(line));
}

/** What is wrong with a list of options, if anything. */
export function faultInOptions(text: string): string | undefined {
  const wrong = linesOf(text).find((line) => spellingsIn(line).includes(null));
  return wrong && `"${wrong.trim()}" is no option. Write one a line, as in "-o, --output FILE" or "--color[=WHEN]".`;
}

/** Reads options that are written one a line, as a program's help lists them, into a table by each spelling. */
export function readOptions(text: string, singleDash: boolean): Map<string, Option> {
  const options = new Map<string, Option>();
  for (const line of linesOf(text)) {
    const spellings = spellingsIn(line).filter((spelling) => spelling !== null);
    const value = arityOf(spellings.findLast(([, , placeholder]) => placeholder)?.[2]);
    const option: Option = { names: spellings.map(([, name]) => singleDash ? name.replace(/^--?/, "--") : name) };
    if (value) option.value = value;
    for (const name of option.names) options.set(name, option);
  }
  return options;
}
