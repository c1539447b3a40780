import type { ProgramDescriptions } from "../programs/description.ts";
import type { PlaceLists } from "../target/types.ts";
import type { JsonObject } from "../text/json.ts";
import type { Exceptions, LayerName, Rule, RuleSpec } from "./rule.ts";
import type { HookName } from "./settings.ts";

/** One policy file, validated. The keys are described in file-shape.ts. */
export interface Layer extends Exceptions {
  profiles?: string[];
  packs?: string[];
  mode?: "enforce" | "audit";
  ask?: "ask" | "deny";
  remember?: "on" | "off";
  resident?: "on" | "off";
  rules?: (RuleSpec & Partial<Pick<Rule, "hook" | "programs">> & { line?: number })[];
  programs?: ProgramDescriptions;
  places?: PlaceLists;
  hooks?: Partial<Record<HookName, JsonObject>>;
  lock?: string[];
  /** What in it cannot do what it seems to say. */
  warnings?: Omit<Problem, "file">[];
}

/** Where a layer was read. */
export interface Source {
  name: LayerName;
  file: string;
  text: string;
}

/** Whether a layer's file lies in the project, and not in a folder of the user's or the administrator's. */
export function isInProject(name: LayerName): boolean {
  return name === "project" || name === "local";
}

/** A fault in a file that the user wrote. */
export interface Problem {
  file: string;
  line?: number;
  cause: string;
}

/** A problem as `file:line: cause`. */
export function describeProblem({ file, line, cause }: Problem): string {
  return `${file}${line ? `:${line}` : ""}: ${cause}`;
}
