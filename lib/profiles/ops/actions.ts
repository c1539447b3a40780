import { basename } from "@std/path";
import { runsIn } from "../../effects/mod.ts";
import type { Effect, Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { operandsAfter } from "../../policy/command-pattern.ts";
import type { Policy } from "../../policy/policy.ts";

/** One thing that a command does to one service. */
export interface ServiceAction {
  service: string;
  /** The budget that it draws on; none for `compose down`. */
  budget: string | undefined;
  verb: string;
  manager: "container" | "compose" | "systemd" | "kubernetes" | "ansible" | "helm" | "custom";
  /** The service as the command spelled it; none if it named none. */
  target: string | undefined;
  run: Run;
}

/** The budget of all actions whose service cannot be named. */
export const UNNAMED = "(unnamed)";

type Found = Pick<ServiceAction, "budget" | "verb" | "manager"> & { targets: readonly string[]; whole?: string };

function docker({ family, line, cwd }: Run): Found | undefined {
  const isCompose = family === "docker-compose" || line.operands[0] === "compose";
  const [verb = "", ...targets] = line.operands.slice(/^(compose|container)$/.test(line.operands[0] ?? "") ? 1 : 0);
  if (!(isCompose ? /^(restart|stop|kill|start|up|down)$/ : /^(restart|stop|kill|start)$/).test(verb)) return undefined;
  const project = line.value("--project-name") ?? basename(line.value("--project-directory") ?? cwd);
  const whole = isCompose && isKnown(project) ? `(all of ${project})` : undefined;
  return {
    manager: isCompose ? "compose" : "container",
    budget: verb === "down" ? undefined : "restart",
    verb: verb === "kill" ? "stop" : verb,
    targets,
    whole,
  };
}

function ansible({ line }: Run): Found | undefined {
  if (line.has("--check", "--syntax-check", "--list-tasks", "--list-hosts", "--list-tags", "--version")) {
    return undefined;
  }
  const listed = (option: string): string[] =>
    line.values(option).flatMap((value) => value.split(",")).map((name) => name.trim());
  const candidates = [
    line.operands.flatMap((playbook) => /(?:^|\/)redeploy[-_]([^/]+)\.ya?ml$/.exec(playbook)?.[1] ?? []),
    listed("--tags"),
    line.values("--extra-vars").flatMap((variables) => /\bservice(?:_name)?=(\S+)/.exec(variables)?.[1] ?? []),
    line.operands.map((playbook) => playbook.replace(/^.*\/|\.ya?ml$/g, "")),
  ];
  return {
    manager: "ansible",
    budget: "redeployment",
    verb: "playbook",
    targets: candidates.find((names) => names.length) ?? [],
  };
}

function builtIn(run: Run): Found | undefined {
  const [first = "", second = "", ...rest] = run.line.operands;
  const systemd = (verb: string, targets: string[]): Found | undefined =>
    /^(stop|start|(try-|reload-or-|try-reload-or-|cond)?restart)$/.test(verb)
      ? { manager: "systemd", budget: "restart", verb: verb.replace(/.+restart/, "restart"), targets }
      : undefined;
  switch (run.family) {
    case "docker":
    case "docker-compose":
      return docker(run);
    case "systemctl":
      return systemd(first, run.line.operands.slice(1));
    case "service":
      return systemd(second, [first]);
    case "kubectl":
    case "oc": {
      const targets = rest[0]?.includes("/") ? rest : rest.slice(1).map((name) => `${rest[0]}/${name}`);
      return first === "rollout" && second === "restart"
        ? { manager: "kubernetes", budget: "restart", verb: "restart", targets }
        : undefined;
    }
    case "ansible-playbook":
      return ansible(run);
    case "helm":
      return first === "upgrade"
        ? { manager: "helm", budget: "redeployment", verb: "upgrade", targets: second ? [second] : [] }
        : undefined;
  }
}

function declared(run: Run, policy: Policy): Found | undefined {
  for (
    const [budget, { run: commands = [], service }] of Object.entries(
      policy.given["cooldown-guard"]?.budgets ? policy.settings("cooldown-guard").budgets : {},
    )
  ) {
    const rest = operandsAfter(commands, run);
    if (rest) return { manager: "custom", budget, verb: budget, targets: service ? [service] : rest };
  }
}

/** What a call does to services, one entry for each service and each time. Dry runs give none. */
export function serviceActions(effects: readonly Effect[], policy: Policy): ServiceAction[] {
  return runsIn(effects).flatMap((run) => {
    const found = declared(run, policy) ?? builtIn(run);
    if (!found) return [];
    const { targets, whole, ...action } = found;
    return (targets.length ? targets : [undefined]).map((spelled) => {
      const target = spelled && isKnown(spelled) ? spelled : undefined;
      const service = target?.replace(/^.*\/|\.service$/g, "") || (spelled === undefined && whole) || UNNAMED;
      return { ...action, service, target, run };
    });
  });
}
