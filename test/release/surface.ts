// Reads, from a build's executables, the names that users' scripts and files depend on.
import { bash } from "../support/project.ts";
import { wireTaskLoop } from "./scenes.ts";

const sorted = (names) => [...new Set(names)].sort();

/** The path of each key in a JSON value, such as `verdicts[].rule`. */
export function keysOf(value, path = "") {
  if (Array.isArray(value)) return sorted(value.flatMap((item) => keysOf(item, `${path}[]`)));
  return Object.entries(value && typeof value === "object" ? value : {}).flatMap(([key, inner]) => {
    const own = path ? `${path}.${key}` : key;
    return [own, ...keysOf(inner, own)];
  }).sort();
}

function schemaEntries(schema, path, definitions) {
  if (schema.$ref) return schemaEntries(definitions[schema.$ref.split("/").at(-1)], path, definitions);
  const { anyOf = [], properties = {}, items, additionalProperties: others, enum: choices = [] } = schema;
  return [
    ...path && !/(\[\]|\*)$/.test(path) ? [path] : [],
    // The other forms are shorthands for the first.
    ...anyOf.slice(0, 1).flatMap((form) => schemaEntries(form, path, definitions)),
    ...Object.entries(properties).flatMap(([key, inner]) =>
      schemaEntries(inner, path ? `${path}.${key}` : key, definitions)
    ),
    ...items ? schemaEntries(items, `${path}[]`, definitions) : [],
    ...others ? schemaEntries(others, `${path}.*`, definitions) : [],
    ...choices.includes(true) ? [] : choices.map((choice) => `${path}=${choice}`),
  ];
}

/** Each policy key, and each `key=choice`, by the schema that `init` writes. */
export async function policyKeysOf(site) {
  await site.output("init");
  const schema = site.json(".claude/belay.schema.json");
  return sorted(schemaEntries(schema, "", schema.definitions));
}

/** The keys of each report that needs no stored state. The snapshots hold the other reports whole. */
export async function reportKeysOf(site) {
  const { tool_name: name, tool_input: input } = bash("git clean -f");
  const message = { content: [{ type: "tool_use", id: "call-1", name, input }] };
  site.write("past.jsonl", { type: "assistant", cwd: site.dir, timestamp: "2020-01-01T00:00:00Z", message });
  const check = ["check", "--", "ssh worker git push --force origin main"];
  const keys = {};
  for (const args of [check, ["rules", "--all"], ["test"], ["doctor"], ["replay", "past.jsonl"]]) {
    keys[args[0]] = keysOf(await site.report(...args));
  }
  return keys;
}

/** The exit code of a command line, such as `belay check -- ls`, which starts with one of the build's executables. */
export async function exitCodeOf(site, line) {
  const [executable, ...args] = line.split(" ");
  return (await site.spawn([`${site.dist}/${executable}`, ...args], "")).code;
}

/** Readies a site for the command lines whose exit codes are pinned. */
export function prepareForExitCodes(site) {
  site.write("plan.md", "- [ ] Cart totals\n");
  wireTaskLoop(site);
  site.write("broken/.claude/belay.yaml", "mode: sometimes\n");
  site.git("init", "-q", "broken");
}
