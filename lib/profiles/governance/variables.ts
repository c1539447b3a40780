import { basename, join, relative, resolve } from "@std/path";
import { isOn } from "../../env.ts";
import { isWithin } from "../../paths/pattern.ts";
import { checkoutOf } from "../../place/checkout.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { validate } from "../../policy/validate.ts";
import type { Workspace } from "../../rules/context.ts";
import type { GOVERNANCE_SETTINGS } from "./settings.ts";

type GovernanceHook = keyof typeof GOVERNANCE_SETTINGS;

const VARIABLES: Partial<Record<GovernanceHook, Record<string, string>>> = {
  "coordination-gate": {
    agents: "ADLC_MANDATORY_AGENTS",
    threshold: "ADLC_AGENT_AGREEMENT_THRESHOLD",
    strict_session: "ADLC_SESSION_SCOPE_STRICT",
    project: "ADLC_PROJECT",
    evidence_dir: "ADLC_EVIDENCE_DIR",
  },
  "pdca-cycle": { max_cycles: "ADLC_MAX_PDCA_CYCLES" },
  "evidence-gate": { strict: "ADLC_STRICT_EVIDENCE" },
};

/** A hook's settings: the policy's, else the `ADLC_` variables', else the defaults. Throws on a variable that makes no sense. */
export function governanceSettings<H extends GovernanceHook>({ policy, env }: Workspace, hook: H): SettingsOf<H> {
  const fromVariables = Object.entries<string>(VARIABLES[hook] ?? {}).map(([key, name]) => {
    const shape = policy.vocabulary.settings[hook][key];
    const text = env[name]?.trim();
    const value = shape.kind === "list"
      ? text?.split(/[\s,]+/).filter(Boolean)
      : /^[01]$/.test(text ?? "") && shape.kind === "flag"
      ? isOn(text)
      : text;
    return [
      key,
      !text ? undefined : validate(shape, value, (_, cause) => {
        throw new Error(cause.replace(/\.$/, ""));
      }, [name]),
    ];
  });
  return policy.settings(hook, Object.fromEntries(fromVariables));
}

/** Where governance keeps its files. */
export interface EvidenceFolders {
  /** The project's name, the same in each of its worktrees. */
  name: string;
  /** For the agent's evidence, in the checkout where it works. */
  folder: string;
  /** For logs, locks and counts. It is in the main checkout, so that one coordination serves every worktree. */
  records: string;
  /** For the audit trail, in the main checkout too. */
  audit: string;
}

/** The project's folders under the evidence root. */
export function evidenceFolders(where: Workspace): EvidenceFolders {
  const { files, place } = where;
  const { project, evidence_dir } = governanceSettings(where, "coordination-gate");
  const name = project ??
    basename(checkoutOf(files, place.repository)?.root ?? place.repository).replace(/(?<=.)\.git$/, "");
  const shared = resolve(place.repository, evidence_dir);
  return {
    name,
    folder: join(resolve(place.project, evidence_dir), name),
    records: join(shared, name),
    audit: join(shared, "audit"),
  };
}

/** The evidence folder, as an agent must write it in the folder where it is. */
export function shownFolder(where: Workspace): string {
  const { folder } = evidenceFolders(where);
  return isWithin(folder, where.place.cwd) ? relative(where.place.cwd, folder) : folder;
}

/** An agent's name without its plugin's prefix. */
export function agentName(type: string | undefined): string {
  return type?.split(":").at(-1)?.trim().toLowerCase() ?? "";
}

/** Whether this agent is one of those that must agree first. */
export function isCoordinator(where: Workspace, agent: string): boolean {
  return governanceSettings(where, "coordination-gate").agents.map(agentName).includes(agent);
}

/** Whether this agent is a specialist. */
export function isSpecialist({ policy }: Workspace, agent: string): boolean {
  const { map, specialists } = policy.settings("delegation-guard");
  return [...specialists, ...map.flatMap(({ agents }) => agents)].map(agentName).includes(agent);
}

/** Whether a variable in the hook's own environment lifts a rule. None lifts a locked one. */
export function isLifted({ policy }: Workspace, rule: string, lifted: boolean): boolean {
  const found = lifted && policy.rules.get(rule);
  return !!found && !policy.isLocked(found);
}

/** The details that make a gate's objection a warning, where `ADLC_ENFORCEMENT_MODE` asks for that. */
export function enforcement(where: Workspace, rule: string): { advisory: boolean } {
  return { advisory: isLifted(where, rule, /^advisory$/i.test(where.env.ADLC_ENFORCEMENT_MODE ?? "")) };
}
