import { asText, isObject, type JsonObject } from "../text/json.ts";
import type { Action } from "./action.ts";

function snakeCase(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1_$2").replaceAll("-", "_").toLowerCase();
}

/** The words of a tool's name, in lower case. */
export function wordsOfTool(tool: string): string[] {
  return snakeCase(tool).split(/[_.]+/);
}

/** Reads a call of an MCP tool. These declare no effects, so the verbs in the name and the names of the arguments decide. */
export function readMcpCall(server: string, tool: string, input: JsonObject): Action {
  const name = snakeCase(tool);
  const looks = /^(get|list|read|search|find|view|describe|fetch)_/.test(name);
  const says = (verbs: string): boolean => !looks && new RegExp(`(^|_)(${verbs})(_|$)`).test(name);
  const deletes = says("delete|remove|unlink|rm");
  const moves = says("move|rename");
  const mutates = deletes || moves ||
    says("create|update|push|write|edit|merge|append|save|insert|replace|patch|copy|set|put|add|apply");
  const sources: string[] = [], paths: string[] = [], texts: [string, string][] = [];
  const visit = (value: unknown, key: string, depth: number): void => {
    if (depth > 8) return;
    if (typeof value === "string") texts.push([key, value]);
    if (Array.isArray(value)) value.forEach((item) => visit(item, key, depth + 1));
    else if (isObject(value)) {
      Object.entries(value).forEach(([inner, item]) => visit(item, snakeCase(inner), depth + 1));
    } else if (typeof value !== "string" || !value || value.includes("\n")) return;
    else if (value.startsWith("file://")) paths.push(URL.parse(value) ? decodeURI(new URL(value).pathname) : value);
    else if (/^(source|src)(_path|_file)?$/.test(key) && !moves) sources.push(value);
    else if (/(^|_)(paths?|files?|file_?names?|filepath|dir|directory|folder|source|src|dest|destination)$/.test(key)) {
      paths.push(value);
    }
  };
  visit(input, "", 0);
  return {
    kind: "mcp",
    server,
    tool,
    texts,
    mutates,
    deletes,
    moves,
    sources,
    paths,
    content: says("write|create") ? asText(input.content) : undefined,
  };
}
