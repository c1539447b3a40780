// Reads real programs' help. It shares no code with lib/programs/options.ts, which it is there to check.

// The name of a value, in each style of help: `<file name>`, `(a|b)`, `'a=b'`, `=FILE`, `[=WHEN]`, ` string[="x"]`.
const VALUE = String.raw`(?:\[[=<A-Z]\S*|=(?:'[^']*'|<[^>]*>|[^\s,])*| (?:<[^>]*>\S*|\([\w|+-]+\)\S*|'[^']*'))`;
const SPELLING = new RegExp(String.raw`^(--?(?:\[no-\])?[\w?#@:][\w.-]*)(${VALUE}| (?!-)\S+?(?=, -|$| ))?(?:,? +|,|$)`);

/** The options at the start of a line of help, and the value that they take. */
function optionIn(line) {
  const [head] = line.trim().replace(/:$| \("one"\)/, "").replace(/^(-\w+)[,.] +/, "$1, ").split(/ {2,}|\t/);
  const option = { names: [], placeholder: "" };
  for (let rest = head, match; (match = SPELLING.exec(rest));) {
    const [whole, name, value = ""] = match;
    rest = rest.slice(whole.length);
    if (/, ?$/.test(whole) && /^[^-]/.test(rest)) return undefined;
    option.names.push(name.replace("[no-]", ""));
    // Where only one space comes before the explanation, its first word is no value.
    if (/^ [A-Z]?[a-z']+$/.test(value) && (/^ [A-Z]/.test(value) || (rest && !/, ?$/.test(whole)))) break;
    option.placeholder = value.replace(/,$/, "") || option.placeholder;
  }
  const { names, placeholder } = option;
  if (/^\[|^ \w+\[=/.test(placeholder)) option.value = "optional";
  else if (placeholder && !/^=(true|false)$/.test(placeholder)) option.value = "required";
  return names.length && !names.at(-1).endsWith(".") ? option : undefined;
}

/** The options that a help lists, as `{ names, value, placeholder }`. Those named within an explanation are left out. */
export function optionsInHelp(help) {
  const lines = help.split(/^EXAMPLES\n(?:(?: .*)?\n)*/m).join("").split("\n");
  const listed = lines.filter((line) => /^ {0,8}--?[\w?@[]/.test(line));
  // Prose may start a line with an option, where the list itself is indented.
  const isIndented = listed.filter((line) => line[0] === " ").length > listed.length / 2;
  return listed.filter((line) => !isIndented || line[0] === " ").flatMap((line) => optionIn(line) ?? []);
}

/** The options of a usage line, such as ssh's: `[-46A] [-B bind_interface]`. */
export function optionsInUsage(usage) {
  return [...usage.matchAll(/\[-(\w+)(?: (\S+))?\]/g)].flatMap(([, letters, name]) =>
    name
      ? { names: [`-${letters}`], value: "required", placeholder: name }
      : [...letters].map((letter) => ({ names: [`-${letter}`] }))
  );
}
