import { basename, dirname } from "@std/path";
import { isInProject, type Problem } from "../policy/layer.ts";
import { keysOf } from "../policy/line-of.ts";
import { policyLocations } from "../policy/locations.ts";
import type { Rule } from "../policy/rule.ts";
import type { Workspace } from "../rules/context.ts";
import type { Engine } from "../engine.ts";
import { deadPatternOf } from "./dead-patterns.ts";

const LOOKS_LIKE_POLICY = /^\.?belay([.-](policy|config))?\.(ya?ml|json|toml)(\.txt)?$/i;
const LOOKS_LIKE_LOCAL = /^\.?belay[._-]local\.(ya?ml|json|toml)(\.txt)?$/i;

/** Files that look like a policy, and lie where one might be put, but are not read. */
function unreadFiles({ files, env, place, policy }: Workspace): Problem[] {
  return policyLocations(env, place).flatMap(([name, candidates]) => {
    const used = policy.sources.find((source) => source.name === name)?.file;
    const folder = dirname(used ?? candidates[0]);
    const isNamedSo = (file: string): boolean => LOOKS_LIKE_POLICY.test(file) || /^policy\.ya?ml$/.test(file);
    const looksSo = name === "local" ? LOOKS_LIKE_LOCAL : LOOKS_LIKE_POLICY;
    const beside = files.list(folder).map((entry) => `${folder}/${entry.name}`).filter((file) =>
      isInProject(name) ? looksSo.test(basename(file)) : isNamedSo(basename(file)) && /\/belay$/.test(folder)
    );
    const above = isInProject(name) ? files.list(place.project).filter((one) => looksSo.test(one.name)) : [];
    const isUsed = (file: string): boolean =>
      [...policy.sources, ...policy.skipped].some((source) => files.realPath(source.file) === files.realPath(file));
    return [...beside, ...above.map((entry) => `${place.project}/${entry.name}`)].filter((file) => !isUsed(file))
      .map((file) => ({ file, cause: `this file is not read. Move what it says into ${used ?? candidates[0]}.` }));
  });
}

/** A rule that the project means to hold, though nothing that is on here enforces it. */
function whyUnenforced(rule: Rule, { policy, catalog }: Workspace & Engine): string | undefined {
  if (!isInProject(rule.layer) || rule.decision === "off") return undefined;
  if (rule.pack && !policy.packs.has(rule.pack)) {
    return `${rule.id} is in a pack that is not on. Add "${rule.pack}" to "packs".`;
  }
  if (!policy.isActive(rule)) return `${rule.id} needs ${rule.hook}, which is off. Turn it on under "hooks".`;
  const owner = rule.origin && catalog.profiles.find((profile) => profile.matching?.isFor(rule))?.name;
  const isOn = !owner || policy.profiles.has(owner);
  return isOn ? undefined : `${rule.id} needs ${rule.hook}. Add "${owner}" to "profiles", and run: belay init`;
}

/** Whether reading the file has already given a warning about one of the rule's lines. */
function isReported({ origin }: Rule, { policy }: Workspace): boolean {
  const warnings = policy.warnings.filter(({ file }) => file === origin?.file);
  const text = warnings.length ? policy.sources.find(({ file }) => file === origin?.file)?.text ?? "" : "";
  const start = origin?.line ?? 0;
  const end = keysOf(text).find(({ path, line }) => line > start && path.length <= 2)?.line ?? Infinity;
  return warnings.some(({ line = 0 }) => line >= start && line < end);
}

/**
 * All in the policy that cannot do what it seems to say: what reading it found, each rule that has a dead pattern
 * or that nothing enforces, and files that are not read. It is too slow for every call.
 */
export async function warningsOf(workspace: Workspace & Engine): Promise<Problem[]> {
  const { policy } = workspace;
  const found = [...policy.skipped, ...policy.warnings, ...policy.problems.length ? [] : unreadFiles(workspace)];
  for (const rule of policy.rules.values()) {
    if (rule.layer === "built-in" || rule.decision === "off") continue;
    const isTried = rule.origin && !isReported(rule, workspace);
    const cause = whyUnenforced(rule, workspace) ??
      (isTried ? await deadPatternOf(rule, policy, workspace) : undefined);
    const source = policy.sources.find(({ name }) => name === rule.layer);
    const line = (source?.text.split("\n").findIndex((text) => text.includes(rule.id)) ?? -1) + 1;
    if (cause) found.push({ ...rule.origin ?? { file: source?.file ?? "", line }, cause });
  }
  return found.sort((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
}
