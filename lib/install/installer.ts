import type { FixedInstallation } from "../agents/command.ts";
import type { Finding } from "../doctor-finding.ts";
import type { Hook } from "../hook/hook.ts";
import type { Workspace } from "../rules/context.ts";
import type { Scope } from "./scope.ts";

/** What `belay init` is asked for. */
export interface InstallRequest {
  scope: Scope;
  /** The clients that `--agent` names. */
  agents: readonly string[];
  /** The hooks of the profiles that are on. */
  hooks: readonly Hook[];
  allHooks: readonly Hook[];
  /** Only for a managed installation. */
  fixed?: FixedInstallation;
  separate: boolean;
  agentChecks: boolean;
  /** The profiles whose permission rules are added. */
  permissionsOf: readonly string[];
  /** Links another scope's executables to the user's copy. */
  linkExecutables(scope: Scope): void;
}

/** One client's wiring, worked out but not yet written. The steps run in this order, and give lines to print. */
export interface InstallPlan {
  /** The executables that the wiring starts. */
  executables: readonly string[];
  write(): string[];
  /** For a project: adds the entry in the user's own settings, which also fires in subfolders and worktrees. */
  enrol(): string[];
  describe(): Promise<string[]>;
  /** Shows that the wired commands work, and throws if they do not. */
  prove?(): Promise<string[]>;
}

/** All that `init`, `uninstall` and `doctor` need of a client. */
export interface Installer {
  name: string;
  /** Undefined if the client is to be left alone. It writes nothing, and throws on what it would refuse. */
  plan(where: Workspace, request: InstallRequest): InstallPlan | undefined;
  /** With `keptHooks`, an entry that runs them stays for the enrolled repositories. */
  remove(where: Workspace, scope: Scope, keptHooks?: readonly Hook[]): void;
  /** Removes the entry that `enrol` added. */
  removeUserEntry(where: Workspace): void;
  check(where: Workspace, hooks: readonly Hook[]): Promise<Finding[]>;
}
