import { basename, join, resolve } from "@std/path";
import { isOn } from "../../env.ts";
import { findRepository } from "../../git/repository.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { validate } from "../../policy/validate.ts";
import type { Workspace } from "../../rules/scene.ts";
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

/** The project's name, its evidence root, and its folder under that root. */
export function evidenceFolders(where: Workspace): { name: string; root: string; folder: string } {
  const { project, evidence_dir } = governanceSettings(where, "coordination-gate");
  const name = project ?? basename(findRepository(where.files, where.place.project)?.root ?? where.place.project);
  const root = resolve(where.place.project, evidence_dir);
  return { name, root, folder: join(root, name) };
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
