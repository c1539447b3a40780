import { dirname, resolve } from "@std/path";
import { shellQuote } from "../../text/format.ts";
import { isObject } from "../../text/json.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import type { Call } from "../call.ts";
import { unknownValue } from "../unknown.ts";
import { namedFile } from "./files.ts";
import { fieldsOf, findTask, listOf, readTaskfile, type Taskfile, TASKFILES } from "./taskfile.ts";

type Values = Readonly<Record<string, string>>;

/** The text with its templates filled in: `{{.NAME}}`, with or without a default, and `{{index .MATCH 0}}`. Any other is unknown. */
function fill(call: Call, text: unknown, values: Values): string {
  const filled = String(text ?? "").replace(/\{\{-?(.{0,500}?)-?\}\}/g, (_, inner: string) => {
    if (/^\s*(if|else|end|range|with)\b/.test(inner)) return "";
    const wildcard = /^index \.(MATCH \d+)$/.exec(inner.trim())?.[1];
    if (wildcard) return values[wildcard] ?? unknownValue();
    const [, before, name, after] = /^(?:default "(.*)" )?\.(\w+)(?: ?\| ?default "(.*)")?$/.exec(inner.trim()) ?? [];
    if (!name) return unknownValue();
    return (Object.hasOwn(values, name) ? values[name] : call.variable(name)) ?? before ?? after ?? unknownValue(name);
  });
  call.analysis.budget.spend(1 + (filled.length >> 4));
  return filled;
}

/** The values with those that a `vars` or `env` block sets. One under a secret's name is not kept. */
function withBlock(call: Call, block: unknown, values: Values, cwd: string): Values {
  return Object.entries(fieldsOf(block)).reduce((known, [name, value]) => {
    const text = isObject(value)
      ? call.script(fill(call, value.sh, known), { cwd }).trim() || unknownValue()
      : fill(call, value, known);
    return { ...known, [name]: isSecretName(name) ? unknownValue() : text };
  }, values);
}

function runTask(call: Call, from: Taskfile, name: string, given: Values, args: readonly string[] = []): string {
  const found = findTask(call, from, name);
  if (!found) return "";
  const { file, task, matches } = found;
  const { script, fields, folder } = file;
  return call.enter({ ...script, name, args }, (inside) => {
    const wildcards = Object.fromEntries(matches.map((text, index) => [`MATCH ${index}`, text]));
    const own = { ...given, ...wildcards, TASK: name, TASKFILE_DIR: dirname(script.file) };
    const values = withBlock(inside, task.vars, { ...withBlock(inside, fields.vars, own, folder), ...own }, folder);
    const cwd = resolve(folder, inside.analysis.absolute(fill(inside, task.dir ?? ".", values), folder));
    const env = withBlock(inside, { ...fieldsOf(fields.env), ...fieldsOf(task.env) }, values, cwd);
    const step = (item: unknown): string => {
      const { task: other, vars, cmd = item, defer, platforms, if: test } = fieldsOf(item);
      if (defer) return step(defer);
      if (other) {
        return runTask(
          inside,
          file,
          fill(inside, other, values),
          withBlock(inside, vars, { ...values, ...given }, cwd),
        );
      }
      const uncertain = !!(platforms ?? test) || /\{\{\W*(if|with|range)\b/.test(String(cmd));
      return isObject(cmd)
        ? ""
        : inside.perhaps(uncertain, () => inside.script(fill(inside, cmd, values), { cwd, env, params: ["sh"] }));
    };
    const before = listOf(task.deps).map((dep) => step(isObject(dep) ? dep : { task: dep })).join("");
    const mayBeSkipped = ["status", "sources", "preconditions", "prompt", "platforms", "if"].some((key) => key in task);
    return before + inside.perhaps(mayBeSkipped, () => listOf(task.cmds ?? task.cmd).map(step).join(""));
  });
}

/** Follows the tasks that Task is given, or else `default`. */
export function runTasks(call: Call): string {
  const { line, operands } = call;
  if (call.run.rehearsal) return "";
  const [named, start] = [line.value("--taskfile"), line.value("--dir") ?? "."];
  const script = named ? namedFile(call, named, start, TASKFILES) : call.findScript(start, TASKFILES);
  if (!script || line.has("--list", "--list-all", "--summary", "--dry", "--status", "--init", "--version")) return "";
  const [own, args] = [operands.slice(0, line.dashes), operands.slice(line.dashes ?? Infinity)];
  const folder = dirname(script.file);
  const given = {
    ...Object.fromEntries(own.filter((word) => word.includes("=")).map((word) => word.split(/=([^]*)/, 2))),
    CLI_ARGS: args.map(shellQuote).join(" "),
    ROOT_DIR: folder,
    USER_WORKING_DIR: call.run.cwd,
  };
  const names = own.filter((word) => !word.includes("="));
  const file = readTaskfile(call, script, folder);
  return (names.length ? names : ["default"]).map((name) => runTask(call, file, name, given, args)).join("");
}
