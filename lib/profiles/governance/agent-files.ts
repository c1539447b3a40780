import { basename, join } from "@std/path";
import type { Finding } from "../../doctor-finding.ts";
import { attempt } from "../../host/files.ts";
import { walkTree } from "../../paths/walk.ts";
import type { Workspace } from "../../rules/context.ts";
import { agentName, governanceSettings, isCoordinator } from "./variables.ts";

/** A file that is meant to define an agent. */
export interface AgentFile {
  name: string;
  path: string;
  /** Why the client does not load it. */
  fault?: string;
}

const MOST_FILES = 20_000;

function readAgent({ files }: Workspace, path: string): AgentFile {
  const head = /^\s*---[ \t]*\r?\n([^]*?)\n---/.exec(attempt(() => files.read(path)) ?? "")?.[1] ?? "";
  const name = /^name\s*:\s*["']?([\w:.-]+)/m.exec(head)?.[1];
  const lacks = [!name && "name", !/^description\s*:\s*\S/m.test(head) && "description"].filter(Boolean).join(" and ");
  return {
    name: agentName(name ?? basename(path, ".md")),
    path,
    fault: lacks ? `its front matter has no ${lacks}` : undefined,
  };
}

/** The agent files of the project, of the user and of installed plugins. With `userOnly`, not the project's. */
export function agentFiles(where: Workspace, userOnly = false): AgentFile[] {
  const { files, env, place } = where;
  const user = env.CLAUDE_CONFIG_DIR || join(place.home, ".claude");
  const projects = userOnly ? [] : [place.project, place.repository].map((root) => join(root, ".claude/agents"));
  const isSkipped = (name: string): boolean => name === "node_modules" || name === ".git";
  return [...new Set([...projects, join(user, "agents"), join(user, "plugins/cache")])]
    .flatMap((folder) => walkTree(files, folder, MOST_FILES, isSkipped))
    .filter((path) => path.endsWith(".md") && path.includes("/agents/")).map((path) => readAgent(where, path));
}

/** The agents without which some work cannot be done: those that coordinate, and those that own files. */
export function neededAgents(where: Workspace): string[] {
  const coordinators = where.policy.runs("coordination-gate")
    ? governanceSettings(where, "coordination-gate").agents
    : [];
  const map = where.policy.runs("delegation-guard") ? where.policy.settings("delegation-guard").map : [];
  return [...new Set([...coordinators, ...map.flatMap(({ agents }) => agents)].map(agentName))];
}

/** Whether each needed agent can be dispatched. */
export function checkAgents(where: Workspace): Finding[] {
  const [all, needed] = [agentFiles(where), neededAgents(where)];
  const faults = needed.flatMap((agent): Finding[] => {
    const own = all.filter(({ name }) => name === agent);
    if (own.some(({ fault }) => !fault)) return [];
    const coordinates = isCoordinator(where, agent);
    const cause = own.length ? `${own[0].path} is not loaded, as ${own[0].fault}` : `No file defines ${agent}`;
    return [{
      status: coordinates ? "fail" : "warn",
      check: "agents",
      detail: `${cause}, so ${coordinates ? "the coordination gate cannot open" : "its files cannot be changed"}.`,
      fix: own.length ? "Begin the file with `name:` and `description:` between two `---` lines." : "belay init",
    }];
  });
  return faults.length ? faults : [{ status: "ok", check: "agents", detail: needed.join(", ") || "none is needed" }];
}
