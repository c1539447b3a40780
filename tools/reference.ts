// Usage: reference.ts [--check]
// Writes docs/reference.md from the declarations of the hooks, the settings and the packs.
import { join } from "@std/path";
import { allHooks } from "../hooks/mod.ts";
import { CATALOG } from "../lib/belay.ts";
import type { Hook } from "../lib/hook/hook.ts";
import { diskFiles } from "../lib/host/files.ts";
import { BUILT_IN } from "../lib/policy/builtin.ts";
import { policyShape } from "../lib/policy/file-shape.ts";
import { ruleShape } from "../lib/policy/rule-shape.ts";
import { ROOT } from "./build/deno.ts";
import { code, fieldsTable, markdownTable } from "./reference/tables.ts";

const PAGE = "docs/reference.md";

function hookRow({ name, guard, summary, profiles, events, permissions }: Hook): string[] {
  const listened = Object.entries(events).map(([event, { tools }]) => tools ? `${event} (${tools.join(", ")})` : event);
  return [code(name) + (guard ? " †" : ""), profiles.join(", "), summary, listened.join(", "), permissions.join(", ")];
}

function packRows(): string[][] {
  return Object.entries(BUILT_IN.packs).map(([name, { summary, always, rules }]) => {
    const profiles = Object.entries(BUILT_IN.profiles).filter(([, { packs }]) => packs?.includes(name));
    const when = always ? "its hook" : profiles.map(([profile]) => profile).join(", ") || code("packs");
    return [code(name), when, String(rules.length), summary];
  });
}

function page(): string {
  const blocks = [
    "# Reference",
    "`make docs` generates this page from the declarations in the source.",
    "## Hooks",
    "† marks a guard: if it fails before a call, the call is denied. The permissions are Deno's.",
    markdownTable(["Hook", "Profiles", "Does", "Events (tools)", "Permissions"], allHooks().map(hookRow)),
    "## Packs",
    "`belay rules --all` lists their rules.",
    markdownTable(["Pack", "Turned on by", "Rules", "About"], packRows()),
    "## Policy keys",
    fieldsTable(policyShape(CATALOG).fields ?? {}, { nested: false }),
    "## Rule keys",
    fieldsTable(ruleShape(CATALOG).fields ?? {}, { nested: true }),
    "## Settings",
    "Each lies under `hooks.<hook>` in a policy file. Every hook also takes `enabled`.",
    ...Object.entries(CATALOG.settings).filter(([, fields]) => Object.keys(fields).length)
      .flatMap(([name, fields]) => [`### ${name}`, fieldsTable(fields, { nested: true })]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

const [path, text] = [join(ROOT, PAGE), page()];
if (!Deno.args.includes("--check")) diskFiles.write(path, text);
else if (diskFiles.read(path) !== text) {
  console.error(`${PAGE} is out of date. Run: make docs`);
  Deno.exit(1);
}
