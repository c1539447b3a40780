import { basename, dirname, resolve } from "@std/path";
import type { Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";

/** What one run of a service manager does. */
export interface Operation {
  manager: "container" | "compose" | "systemd" | "kubernetes" | "ansible" | "helm" | "custom";
  budget: string;
  verb: string;
  targets: readonly string[];
  /** The name for all of a project, if no target is given. */
  whole?: string;
}

const CONTAINER_VERBS = new Map(Object.entries({ restart: "restart", stop: "stop", kill: "stop", start: "start" }));
const RECREATING = ["--force-recreate", "--always-recreate-deps", "--renew-anon-volumes", "--build"];

function restarting(manager: Operation["manager"], verb: string | undefined, targets: string[]): Operation | undefined {
  return verb ? { manager, budget: "restart", verb, targets } : undefined;
}

/** A signal that only asks a service to reload takes nothing down. */
function onlyReloads({ line }: Run): boolean {
  return /^(SIG)?(HUP|USR[12])$/i.test(line.value("--signal", "-s") ?? "");
}

function composeVerb({ line }: Run, typed: string): string | undefined {
  if (typed === "up") return line.has(...RECREATING) || line.value("--pull") === "always" ? "recreate" : "up";
  if (typed === "rm") return line.has("--stop") ? "stop" : undefined;
  return typed === "down" ? typed : CONTAINER_VERBS.get(typed);
}

function composeProject({ line, env, cwd }: Run): string {
  const folder = line.value("--project-directory") ?? dirname(line.values("--file")[0] ?? "");
  return line.value("--project-name") ?? (env.COMPOSE_PROJECT_NAME || basename(resolve("/", cwd, folder)));
}

function docker(run: Run): Operation | undefined {
  const { operands } = run.line;
  const [typed = "", ...targets] = operands.slice(operands[0] === "compose" ? 1 : 0);
  if (typed === "kill" && onlyReloads(run)) return undefined;
  if (operands[0] !== "compose") {
    const removes = typed === "rm" && run.line.has("--force", "-f");
    return restarting("container", removes ? "remove" : CONTAINER_VERBS.get(typed), targets);
  }
  const found = restarting("compose", composeVerb(run, typed), targets);
  const project = found && composeProject(run);
  return project && isKnown(project) ? { ...found, whole: `(all of ${project})` } : found;
}

function systemdVerb(run: Run, typed = ""): string | undefined {
  if (/^(try-|reload-or-|try-reload-or-|cond)?restart$/.test(typed)) return "restart";
  if (typed === "stop" || typed === "start") return typed;
  if (typed === "kill") return onlyReloads(run) ? undefined : "stop";
  if (!run.line.has("--now")) return undefined;
  if (typed === "disable" || typed === "mask") return "stop";
  return typed === "enable" ? "start" : undefined;
}

function kubectl({ line }: Run): Operation | undefined {
  const workloads = ([kind = "", ...names]: string[]): string[] =>
    kind.includes("/") ? [kind, ...names] : names.map((name) => `${kind}/${name}`);
  const [first, ...rest] = line.operands;
  if (first === "rollout" && rest[0] === "restart") {
    return restarting("kubernetes", "restart", workloads(rest.slice(1)));
  }
  if (first === "scale") {
    return restarting("kubernetes", line.value("--replicas") === "0" ? "stop" : "start", workloads(rest));
  }
}

function ansible({ line }: Run): Operation | undefined {
  if (line.has("--check", "--syntax-check", "--list-tasks", "--list-hosts", "--list-tags", "--version")) {
    return undefined;
  }
  const candidates = [
    line.operands.flatMap((playbook) => /(?:^|\/)redeploy[-_]([^/]+)\.ya?ml$/.exec(playbook)?.[1] ?? []),
    line.values("--tags").flatMap((value) => value.split(",")).map((name) => name.trim()),
    line.values("--extra-vars").flatMap((variables) => /\bservice(?:_name)?=(\S+)/.exec(variables)?.[1] ?? []),
    line.operands.map((playbook) => playbook.replace(/^.*\/|\.ya?ml$/g, "")),
  ];
  const targets = candidates.find((names) => names.length) ?? [];
  return { manager: "ansible", budget: "redeployment", verb: "playbook", targets };
}

/** What a run does to services, if its program is a manager that Belay knows. */
export function operationOf(run: Run): Operation | undefined {
  const { operands } = run.line;
  switch (run.family) {
    case "docker":
      return docker(run);
    case "systemctl":
      return restarting("systemd", systemdVerb(run, operands[0]), operands.slice(1));
    case "service":
      return restarting("systemd", systemdVerb(run, operands[1]), operands.slice(0, 1));
    case "kubectl":
    case "oc":
      return kubectl(run);
    case "ansible-playbook":
      return ansible(run);
    case "helm":
      return operands[0] === "upgrade"
        ? { manager: "helm", budget: "redeployment", verb: "upgrade", targets: operands.slice(1, 2) }
        : undefined;
  }
}
