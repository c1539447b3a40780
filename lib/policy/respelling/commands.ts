import { EXACTLY } from "../command-syntax.ts";
import { withUsualSpelling } from "../same-command.ts";
import { asWildcards, checkEncoding, itemsOf, partsOf, permissionEntry, type Warn, withTightBraces } from "./text.ts";

const EXPRESSION = /^\^|\$$|\\[sdwbS.]|\.\+|\w\|[\w-]|(^| )\.\*|\.\*[\w-]|^\/.* .*\/i?$|\(\?/;
const SQL = /^(drop (table|database|schema)|truncate table|delete from|alter table|insert into|update \S+ set)\b/i;
// For these, `db:*` is a family of tasks. Elsewhere `:*` is how permission lists end a prefix.
const NAMES_TASKS = /^((npm|pnpm|bun) run|yarn|pnpm|(bin\/)?(rake|rails)|task|composer|php artisan|heroku) \S+:\*$/;

/** Word processors make a long dash of two hyphens, and at times of one. */
function withHyphens(command: string): string {
  return command.replace(/(?<=\s)-?[–—]-?(?=[a-z]\b)/gi, "-").replace(/(?<=\s)-?[–—]-?(?=[a-z]{2,3}\b)/gi, "{--,-}")
    .replace(/(?<=\s)-?[–—]-?/g, "--").replace(/[–—]/g, "-");
}

function faultIn(command: string): string | undefined {
  const unquoted = command.replace(/"[^"]*"|'[^']*'/g, "x");
  const chained = partsOf(command, /&&|\|\||;| \| ?|\| /y);
  if (/\| *(sudo )?(ba|z)?sh\b/.test(unquoted)) return 'is a pipeline. Write "sees: downloaded-code".';
  if (chained.length > 1) {
    const each = chained.filter((one) => !one.startsWith("cd "));
    const spelling = each.length > 1 ? `list them: [${each.join(", ")}]` : `write "${each[0]}"`;
    return `is several commands, and each is judged alone. To match ${each.length > 1 ? "any" : "it"}, ${spelling}.`;
  }
  if (EXPRESSION.test(unquoted)) {
    const wildcards = asWildcards(command).replace(/ ?\* ?(?=-)|^\*|\*$/g, " ").replace(/ +/g, " ").trim();
    return `is a regular expression, and commands take wildcards. Write "${wildcards}".`;
  }
  const target = /(?:^|\s)\d?>>? *(\S+)/.exec(unquoted)?.[1];
  if (target) return `holds a redirection. To guard the file, write "write: ${target}".`;
  const variable = /\$(\{?\w+\}?|\(.*\))/.exec(command)?.[0];
  if (variable) return `holds ${variable}, which is not filled in. Write "${command.replace(variable, "*")}".`;
  if (/^--/.test(command)) return `names no program. Write "PROGRAM ${command}", or "* ${command}" for any.`;
  if (/^-/.test(command)) return `starts with a dash. In a list, put a space after it: "- ${command.slice(1)}".`;
  if (/^\*-[^ ]*\*$|^\*--/.test(command)) return `names no program. Write "* ${command.replaceAll("*", "")}".`;
  if (SQL.test(command)) return `is SQL, and no program. Name the client too: psql -c "${command}"`;
  if (command[0] === "!") return `cannot take a match back. Write "except_commands: ${command.slice(1)}".`;
}

function commandsIn(typed: string, warn: Warn): string[] {
  return itemsOf(withTightBraces(typed), /\n/y).flatMap((line) => {
    const [first, ...rest] = itemsOf(line, /, +|,$| or /y);
    if (!first?.includes(" ") || rest.every((one) => one.includes(" "))) return first ? [first, ...rest] : [];
    const choices = first.replace(/\S+$/, (last) => `{${[last, ...rest].join(",")}}`);
    warn(
      `"${line}" can be read in two ways. Write "${choices}", or list the commands: [${[first, ...rest].join(", ")}]`,
    );
    return line;
  });
}

/** The patterns that a command means as a person typed it. */
export function respellCommand(typed: string, warn: Warn): string[] {
  if (typed.startsWith(EXACTLY)) return [typed];
  checkEncoding(typed, warn);
  return commandsIn(typed, warn).flatMap((item) => {
    const entry = permissionEntry(item);
    if (entry && /read|edit|write|fetch/.test(entry.tool)) {
      const key = { read: "read", webfetch: "url" }[entry.tool] ?? "write";
      warn(`"${item}" is no command. Write "${key}: ${entry.inner.replace("domain:", "")}".`);
      return item;
    }
    const command = withHyphens(entry?.inner.replace(/:\*$/, "") ?? item).replace(/^[$>] +| *[;&]$| +(\.\.\.|…)$/g, "")
      .replace(/<[\w -]+>/g, "*").replace(/\$HOME\b|\$\{HOME\}/g, "~");
    const fault = faultIn(command);
    if (fault) warn(`"${item}" ${fault}`);
    return command.endsWith(":*") && !NAMES_TASKS.test(command) ? [command, command.slice(0, -2)] : command;
  });
}

/** The same for a command that is to be stopped, which is stopped under its usual spelling too. */
export function respellStoppedCommand(typed: string, warn: Warn): string[] {
  return respellCommand(typed, warn).flatMap((pattern) => {
    if (pattern.startsWith(EXACTLY)) return pattern;
    // Further words always match, so a last `*` could only make the rule miss the bare command.
    return withUsualSpelling(pattern.replace(/(?<=\S)( +\*+)+$/, ""));
  });
}

/** Options as they are typed on a command line: a bare name gets its dashes. */
export function respellOption(typed: string): string[] {
  return itemsOf(typed, /[\s,]+/y).map((option) => option.replace(/^[–—]/, ""))
    .map((option) => option[0] === "-" ? option : `${option.length > 1 ? "--" : "-"}${option}`);
}
