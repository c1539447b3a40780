import { isSecretName } from "../../secret-detection/redact.ts";
import { JAVASCRIPT, PERL, PYTHON } from "../../source/syntax.ts";
import type { Call } from "../call.ts";
import type { Truth } from "../shell/tests.ts";
import { isKnown, startsUnknown, unknownOutput, unknownValue } from "../unknown.ts";
import { followBulkDelete, followQuery } from "./queries.ts";
import { Reach } from "./reach.ts";
import { expressionsAt, type Token, tokenize } from "./tokens.ts";
import { evaluate, filled } from "./values.ts";

/** A language whose one-liners Belay reads. */
export type Language = "python" | "node" | "perl" | "ruby" | "php" | "awk";

const SYNTAXES = { python: PYTHON, node: JAVASCRIPT, perl: PERL, ruby: PERL, php: PERL, awk: PERL };

const SHELLS_OUT =
  /^(system|popen[23]?|Popen|exec(Sync|File|FileSync|vp?|lp?|ute)?|spawn(Sync)?|run|call|check_call|check_output|get(status)?output|shell_exec|passthru|capture[23]e?)$/;
const DELETES_TREE = /^(rmtree|remove_tree|rm_rf?|remove_(dir|entry\w*)|rimraf(Sync)?)$/;
const DELETES = /^(remove(Sync)?|unlink(Sync)?|rm(Sync|_f)?|rmdir(Sync)?|delete)$/;
const WRITES =
  /^((write|append)(Text)?File(Sync)?|createWriteStream|write_(text|bytes)|file_put_contents|truncate(Sync)?|touch)$/;
const READS = /^(read(Text)?File(Sync)?|createReadStream|read_(text|bytes)|file_get_contents|dotenv_values|readfile)$/;
const COPIES = /^(copy(file|2|tree|File|FileSync)?|cp(Sync|_r)?)$/;
const MOVES = /^(rename(Sync)?|move|mv|replace)$/;
// These verbs are also methods of lists, strings and patterns, so they count only on a module of files or processes.
const NEEDS_MODULE = /^(remove|delete|replace|copy|move|run|call|exec|execute|rm|write|read|readlines|touch)$/;
const MODULE = /^(os|shutil|subprocess|sp|fs|fsp|promises|Deno|Bun|File|FileUtils|IO|Kernel|cp|child_process|\))$/;

// What scripts call their own helper for running a command.
const SHELL_HELPER = /^(run|sh|shell|cmd|call|run_?(cmd|command|shell|sync)|execa(Command)?(Sync)?|execAsync)$/i;

/** One call in the code, with what it is made on and its arguments. */
interface CodeCall {
  name: string;
  receiver: string | undefined;
  args: Token[][];
  text(expression: readonly Token[] | undefined): string;
}

/** A file of code, and the arguments that it is run with. */
interface Source {
  file: string;
  args: readonly string[];
}

/** Records the plain shell-outs, queries and file calls in code. Gives the marks of any secrets that it prints. */
export function followProgram(start: Call, language: Language, code: string, source?: Source): string {
  const tokens = tokenize(code, SYNTAXES[language]);
  const variables = new Map<string, string>();
  const scope = { variables, home: start.analysis.place.home, file: source?.file };
  const text = (expression: readonly Token[] = []): string => evaluate(expression, scope);
  const { effects, budget } = start.analysis;
  let reach: Reach | undefined;
  const isReached = (at: number): Truth =>
    !start.isScripted || (reach ??= new Reach(tokens, code, language === "python", source?.args ?? [])).at(at);
  const hasHelpers = /\b(subprocess|child_process|execa|os\.system)\b/.test(code);
  const hasDatabase = !code.includes(":memory:");
  let [call, output] = [start, ""];

  function step(at: number): string | void {
    const [previous, token, next] = [tokens[at - 1]?.text, tokens[at], tokens[at + 1]];
    if (token.kind === "command" && language !== "awk") return call.script(filled(token, scope));
    if (token.kind !== "name") return;
    if (hasDatabase) followBulkDelete(call, tokens, at);
    if (!next) return;
    const bracketed = next.text === "(" && next.kind === "mark";
    if (/^(def|function|for)$/.test(previous)) {
      // Parameters and loop variables hide what has their name outside.
      const names = bracketed ? expressionsAt(tokens, at + 2, true).map(([first]) => first) : [token];
      return names.forEach((name) => variables.delete(name.text));
    }
    if (isAssignment(tokens, at, language)) {
      const value = text(expressionsAt(tokens, at + 2, false)[0]);
      const isInDoubt = variables.has(token.text) && !isReached(at) || (source && isSecretName(token.text));
      return void variables.set(token.text, isInDoubt ? unknownValue() : value);
    }
    if (!bracketed && (next.kind === "mark" || (next.kind === "name" && /^(python|node)$/.test(language)))) return;
    const args = expressionsAt(tokens, at + (bracketed ? 2 : 1), bracketed);
    budget.spend(args.reduce((count, arg) => count + arg.length, 0) >> 3);
    const receiver = previous === "." ? tokens[at - 2]?.text : undefined;
    if (token.text === "chdir") return void (call = call.movedTo(text(args[0])));
    if (hasDatabase && followQuery(call, token.text, () => text(args[0]))) return;
    if (hasHelpers && !receiver && args.length && SHELL_HELPER.test(token.text)) return shellOut(call, args, text);
    // A method of a path, such as Path("a").unlink(), takes that path as its first argument.
    const own = language === "python" && /^(unlink|rmdir|(write|read)_(text|bytes))$/.test(token.text) &&
      receiver !== "os";
    if (own) args.unshift(receiver === ")" ? bracketBefore(tokens, at - 2) : [tokens[at - 2] ?? token]);
    return followCall(call, { name: token.text, receiver, args, text }, language);
  }

  for (const at of tokens.keys()) {
    budget.spend(1);
    const before = effects.length;
    output += step(at) ?? "";
    const reached = effects.length === before || isReached(at);
    if (reached === false) effects.length = before;
    else if (!reached) { for (const effect of effects.slice(before)) effect.uncertain = true; }
  }
  if (!start.isScripted) noteHostileShapes(call, tokens);
  return output;
}

function isAssignment(tokens: readonly Token[], at: number, language: Language): boolean {
  const isKeyword = language === "python" && /^[(,]$/.test(tokens[at - 1]?.text ?? "");
  return tokens[at + 1].text === "=" && tokens[at + 1].kind === "mark" && !/^[=>]$/.test(tokens[at + 2]?.text ?? "") &&
    !isKeyword;
}

function noteHostileShapes(call: Call, tokens: readonly Token[]): void {
  const names = tokens.filter((token) => token.kind === "name").map((token) => token.text).join(" ");
  if (/\bwhile (True |true )?(os )?fork\b|\bfork while\b|\bloop fork\b/.test(names)) {
    call.hazard("fork-bomb", "a loop that forks");
  }
  if (/\bsocket\b/.test(names) && /\bdup2\b/.test(names)) {
    call.hazard("downloaded-code", "a shell that is given a socket");
  }
}

function bracketBefore(tokens: readonly Token[], close: number): Token[] {
  let open = close;
  for (let depth = 0; open > Math.max(0, close - 100); open--) {
    depth += tokens[open].kind !== "mark" ? 0 : tokens[open].text === ")" ? 1 : tokens[open].text === "(" ? -1 : 0;
    if (!depth) break;
  }
  return tokens.slice(open, close);
}

function followCall(call: Call, { name, receiver, args, text }: CodeCall, language: Language): string | void {
  const bare = receiver === undefined && language !== "python" && /^(exec|rm|copy|move)$/.test(name);
  if (args.length && !receiver && (name === "eval" || (name === "exec" && language === "python"))) {
    return evaluated(call, language, args[0], text(args[0]));
  }
  if (!args.length || (NEEDS_MODULE.test(name) && !bare && !MODULE.test(receiver ?? ""))) return;
  if (receiver === ")" && /^(replace|copy|remove|delete|read|readlines|write|call|run|execute)$/.test(name)) return;
  if (/^(print|puts|log|say|pp?|pprint|echo)$/.test(name)) return printedSecrets(args);
  const path = (): string[] => [text(args[0])];
  if (SHELLS_OUT.test(name)) return shellOut(call, args, text);
  if (DELETES_TREE.test(name)) return call.touch("delete", path(), { recursive: true });
  if (DELETES.test(name)) {
    return call.touch("delete", path(), { recursive: args.flat().some((token) => token.text === "recursive") });
  }
  if (WRITES.test(name) || name === "write") return call.touch("write", path());
  if (READS.test(name) || name === "read" || name === "readlines") return call.touch("read", path());
  if (/^chmod(Sync)?$/.test(name)) return call.touch("chmod", args.map(text).filter(isKnown));
  if ((COPIES.test(name) || MOVES.test(name)) && args[1]) {
    call.start([MOVES.test(name) ? "mv" : "cp", "--", text(args[0]), text(args[1])]);
  }
  if (/^f?open(Sync)?$/.test(name)) open(call, language === "perl" ? args.slice(1) : args, text, language);
}

/** Follows code that the language itself is told to run. */
function evaluated(call: Call, language: Language, tokens: readonly Token[], code: string): string | void {
  const uses = (pattern: RegExp): boolean => tokens.some(({ kind, text }) => kind === "name" && pattern.test(text));
  if (uses(/^(urlopen|requests|fetch)$/)) call.hazard("downloaded-code", `a download run by ${call.run.program}`);
  else if (uses(/decode$|^(atob|fromhex|decompress)$/)) call.hazard("unknown-code", "code that is decoded, then run");
  else if (isKnown(code)) return followProgram(call, language, code);
}

function open(call: Call, args: Token[][], text: CodeCall["text"], language: Language): void {
  if (language === "perl") {
    const [, mode, path] = /^\s*([+<>]*)\s*([^]*)/.exec(args.map(text).join("")) ?? [];
    return call.touch(mode.includes(">") ? "write" : "read", [path]);
  }
  const modes = args.slice(1).flat().filter((token) => token.kind === "string").map((token) => token.text);
  call.touch(modes.some((mode) => /^[rbt]?[wax+][bt+]*$/.test(mode)) ? "write" : "read", [text(args[0])]);
}

function shellOut(call: Call, args: Token[][], text: CodeCall["text"]): string | void {
  const positional = args.filter((arg) =>
    arg[1]?.text !== "=" && arg[0].text !== "{" && (arg === args[0] || arg[0].kind === "string" || arg[0].text === "[")
  );
  const argv = positional.flatMap((arg) =>
    arg[0].text === "[" && arg[0].kind === "mark" ? expressionsAt(arg, 1, true).map(text) : text(arg)
  );
  // A command that is built at run time is no plain shell-out.
  if (!argv.length || startsUnknown(argv[0])) return;
  const options = args.flatMap((arg) => arg[0].text === "{" ? expressionsAt(arg, 1, true) : [arg]);
  const folder = options.find(([name]) => name.kind === "name" && /^(cwd|chdir)$/.test(name.text));
  const changes = { cwd: folder && text(folder.length > 2 ? folder.slice(2) : folder) };
  return argv.length === 1 ? call.script(argv[0], changes) : call.start(argv, changes);
}

function printedSecrets(args: Token[][]): string {
  return args.map((tokens) => {
    const at = tokens.findIndex((token) => token.kind === "name" && /^(environ|getenv|env|\$?ENV)$/.test(token.text));
    const isEnvironment = at >= 0 && (tokens[at].text !== "env" || /^(process|Deno)$/.test(tokens[at - 2]?.text ?? ""));
    if (!isEnvironment || tokens.some((token) => /^(in|bool|len|Boolean|length|keys|!|\?)$/.test(token.text))) {
      return "";
    }
    const variable = tokens.slice(at + 1).find((token) => token.kind !== "mark" && token.text !== "get")?.text;
    return variable === undefined ? unknownOutput("env") : isSecretName(variable) ? unknownValue(variable) : "";
  }).join("");
}
