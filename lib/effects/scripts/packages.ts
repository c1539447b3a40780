import { dirname } from "@std/path";
import { shellQuote } from "../../text/format.ts";
import { asText, isObject, type JsonObject, parseObject } from "../../text/json.ts";
import type { Call } from "../call.ts";
import { authorshipOf, type Script } from "./load.ts";

/** A package.json or a deno.json. */
export interface Manifest {
  file: string;
  folder: string;
  name: string;
  fields: JsonObject;
  scripts: JsonObject;
}

const COMMENT = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** The object in a JSON text, which may have comments and trailing commas. */
function parseLoosely(text: string): JsonObject | undefined {
  return parseObject(text) ??
    parseObject(text.replace(COMMENT, "$1").replace(/("(?:[^"\\\n]|\\.)*"?)|,(?=\s*[}\]])/g, "$1"));
}

function manifestOf({ analysis: { manifests } }: Call, script: Script | undefined): Manifest | undefined {
  if (!script) return undefined;
  if (!manifests.has(script.text)) manifests.set(script.text, parseLoosely(script.text));
  const fields = manifests.get(script.text);
  if (!fields) return undefined;
  const scripts = script.file.endsWith("package.json") ? fields.scripts : fields.tasks;
  const { file } = script;
  return {
    file,
    folder: dirname(file),
    name: asText(fields.name) ?? "",
    fields,
    scripts: isObject(scripts) ? scripts : {},
  };
}

/** The manifest of the package in a folder or, with `upward`, of the one that holds it. */
export function findManifest(call: Call, folder: string, upward = true): Manifest | undefined {
  const names = call.run.family === "deno" ? ["deno.json", "deno.jsonc", "package.json"] : ["package.json"];
  return manifestOf(call, call.findScript(folder, names, upward));
}

/** The manifest in a given file. */
export function manifestAt(call: Call, path: string): Manifest | undefined {
  return manifestOf(call, call.scriptAt(path));
}

/** Whether a package has a script of this name. */
export function hasScript(manifest: Manifest, name: string): boolean {
  return Object.hasOwn(manifest.scripts, name);
}

/** How a script is to be run. */
interface Invocation {
  args?: readonly string[];
  /** With its `pre` and `post` scripts. */
  hooks?: boolean;
  cwd?: string;
}

/** Follows a package's script, if it has one of that name. */
export function runPackageScript(call: Call, manifest: Manifest, name: string, how: Invocation = {}): string {
  if (!hasScript(manifest, name)) return "";
  const { file, folder, scripts, fields } = manifest;
  const { args = [], hooks, cwd = folder } = how;
  // A task of Deno's may be an object, with other tasks that run first.
  const entry: JsonObject = isObject(scripts[name]) ? scripts[name] : { command: scripts[name] };
  const text = asText(entry.command) ?? "";
  const before = Array.isArray(entry.dependencies) ? entry.dependencies.map(String) : [];
  const env = {
    INIT_CWD: call.run.cwd,
    npm_execpath: call.run.program,
    npm_lifecycle_event: name,
    npm_package_name: manifest.name,
    npm_package_version: asText(fields.version) ?? "",
  };
  const authored = authorshipOf(call.analysis, file)([text]);
  return call.enter({ file, name, text, authored, args }, (inside) => {
    const others = (names: string[]): string => names.map((one) => runPackageScript(inside, manifest, one)).join("");
    return others(hooks ? [...before, `pre${name}`] : before) +
      inside.script([text, ...args.map(shellQuote)].join(" "), { cwd, env, params: ["sh"] }) +
      others(hooks ? [`post${name}`] : []);
  });
}
