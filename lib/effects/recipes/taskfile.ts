import { dirname, resolve } from "@std/path";
import { parse } from "@std/yaml";
import { attempt } from "../../host/files.ts";
import { words } from "../../text/format.ts";
import { asText, isObject, type JsonObject } from "../../text/json.ts";
import { linearRegExp } from "../../text/linear-regexp.ts";
import type { Call } from "../call.ts";
import type { Script } from "../scripts/load.ts";

/** The names under which Task looks for its file. */
export const TASKFILES: readonly string[] = words(
  "Taskfile.yml taskfile.yml Taskfile.yaml taskfile.yaml Taskfile.dist.yml Taskfile.dist.yaml",
);

/** A Taskfile, with the folder that its tasks run in and the outermost file that includes it. */
export interface Taskfile {
  script: Script;
  fields: JsonObject;
  folder: string;
  root?: Taskfile;
}

/** A task, with the file that holds it and what each `*` in its name stood for. */
interface Found {
  file: Taskfile;
  task: JsonObject;
  matches: string[];
}

/** A YAML value as a mapping; empty if it is none. */
export const fieldsOf = (value: unknown): JsonObject => isObject(value) ? value : {};
/** A YAML value as a list, where one item may stand alone. */
export const listOf = (value: unknown): unknown[] => [value ?? []].flat();

/** Reads a Taskfile. */
export function readTaskfile(call: Call, script: Script, folder: string, root?: Taskfile): Taskfile {
  (call.run.loaded ??= []).push(script.text);
  return { script, folder, root, fields: fieldsOf(attempt(() => parse(script.text))) };
}

/** The task or include that has this name, or else this alias. */
function entryNamed(entries: JsonObject, name: string): unknown {
  if (Object.hasOwn(entries, name)) return entries[name];
  return Object.values(entries).find((entry) => listOf(fieldsOf(entry).aliases).includes(name));
}

/** What each `*` of a pattern stands for in a name; undefined if the name does not match. */
function wildcardMatches(pattern: string, name: string): string[] | undefined {
  if (!pattern.includes("*")) return undefined;
  const literals = pattern.split("*").map((literal) => literal.replace(/\W/g, "\\$&"));
  return attempt(() => linearRegExp(`^${literals.join("(.*)")}$`))?.exec(name)?.slice(1);
}

function ownTask(file: Taskfile, name: string): Found | undefined {
  const tasks = fieldsOf(file.fields.tasks);
  const found = (entry: unknown, matches: string[]): Found => ({
    file,
    task: isObject(entry) ? entry : { cmds: entry },
    matches,
  });
  const exact = entryNamed(tasks, name);
  if (exact !== undefined) return found(exact, []);
  for (const [pattern, entry] of Object.entries(tasks)) {
    const matches = wildcardMatches(pattern, name);
    if (matches) return found(entry, matches);
  }
}

function includedTask(call: Call, file: Taskfile, name: string): Found | undefined {
  const [namespace, ...rest] = name.split(":");
  const include = entryNamed(fieldsOf(file.fields.includes), namespace);
  if (!asText(include) && !isObject(include)) return undefined;
  const beside = (path: unknown): string => resolve(dirname(file.script.file), String(path));
  const { taskfile = include, dir } = fieldsOf(include);
  const script = call.scriptAt(beside(taskfile)) ?? call.findScript(beside(taskfile), TASKFILES, false);
  if (!script || script.file === file.script.file) return undefined;
  const included = readTaskfile(call, script, dir ? beside(dir) : file.folder, file.root ?? file);
  return findTask(call, included, rest.join(":") || "default");
}

/** The task of this name. A name may lead through includes, as `db:reset` does, or start at the root, as `:lint` does. */
export function findTask(call: Call, file: Taskfile, name: string): Found | undefined {
  if (name[0] === ":") return findTask(call, file.root ?? file, name.slice(1));
  const own = ownTask(file, name);
  // A name with a wildcard gives way to an included task.
  return own && !own.matches.length ? own : includedTask(call, file, name) ?? own;
}
