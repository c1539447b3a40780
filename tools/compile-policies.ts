// Turns policies/*.yaml into JSON, so that no hook parses built-in YAML at start-up.
import { basename, fromFileUrl, join } from "@std/path";
import { parse } from "@std/yaml";
import { CATALOG } from "../lib/belay.ts";
import { diskFiles } from "../lib/host/files.ts";
import { alternatives } from "../lib/paths/pattern.ts";
import type { Pack } from "../lib/policy/builtin.ts";
import { indexPrograms } from "../lib/policy/command-syntax.ts";
import { ruleShape } from "../lib/policy/rule-shape.ts";
import type { Rule, RuleSpec } from "../lib/policy/rule.ts";
import type { HookName } from "../lib/policy/settings.ts";
import { choice, flag, list, object, type Shape, text } from "../lib/policy/shape.ts";
import { validate } from "../lib/policy/validate.ts";

const FOLDER = fromFileUrl(new URL("../policies", import.meta.url));
const HOOK = choice("", Object.keys(CATALOG.settings) as HookName[]);
const RULE = ruleShape(CATALOG) as Shape<RuleSpec>;
const PACK = object("", {
  hook: HOOK,
  summary: text(""),
  always: flag("", false),
  offered: flag("", false),
  rules: list("", { ...RULE, fields: { ...RULE.fields, hook: HOOK }, required: ["id", "decision", "reason"] }),
}, { required: ["summary", "rules"] });

const packs: Record<string, Pack> = {};
const examples: Record<string, Rule["examples"]> = {};
const load = (file: string): unknown => parse(diskFiles.read(join(FOLDER, file)) ?? "");

for (const file of diskFiles.list(FOLDER).map((entry) => entry.name).sort()) {
  if (!file.endsWith(".yaml") || file === "profiles.yaml" || file === "permissions.yaml") continue;
  const name = basename(file, ".yaml");
  const pack = validate(PACK, load(file), (path, cause) => {
    throw new Error(`policies/${file}, ${path.join(".")}: ${cause}`);
  });
  if (!pack) throw new Error(`policies/${file} is empty`);
  const rules = pack.rules.map(({ examples: own, ...rule }) => {
    if (rule.id in examples) throw new Error(`policies/${file}: ${rule.id} is defined twice`);
    examples[rule.id] = own;
    return {
      hook: pack.hook,
      ...rule,
      programs: rule.run && indexPrograms(rule.run),
      pack: name,
      layer: "built-in",
    } as Rule;
  });
  packs[name] = { summary: pack.summary, always: pack.always, offered: pack.offered, rules };
}

diskFiles.write(join(FOLDER, "built/rules.json"), JSON.stringify({ packs, profiles: load("profiles.yaml") }));
diskFiles.write(
  join(FOLDER, "built/permissions.json"),
  JSON.stringify(load("permissions.yaml"), (_, value) => Array.isArray(value) ? value.flatMap(alternatives) : value),
);
diskFiles.write(join(FOLDER, "built/examples.json"), JSON.stringify(examples));
