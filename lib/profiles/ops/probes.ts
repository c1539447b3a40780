import { runsIn } from "../../effects/mod.ts";
import type { Effect, Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import type { ServiceAction } from "./actions.ts";

/** How to ask about a service in the place, and with the tool, by which it was remediated. */
export interface Probe {
  manager: ServiceAction["manager"];
  target?: string;
  cwd: string;
  /** The tool, with the options that pick its daemon, project or cluster. */
  tool: string[];
  sudo: boolean;
  /** ssh's options and the host; none for this machine. */
  ssh?: string[];
  /** It ran in a container, or on a host that could not be named. */
  unreachable?: boolean;
}

const KEPT_OPTIONS = ["--host", "--context", "--kube-context", "--kubeconfig", "--namespace"];
const COMPOSE_OPTIONS = ["--file", "--project-name", "--project-directory", "--profile", "--env-file"];

function given({ line }: Run, options: readonly string[]): string[] {
  return options.flatMap((option) => line.values(option).flatMap((value) => [option, value]));
}

function toolOf({ manager, run }: ServiceAction): string[] {
  if (manager === "ansible" || manager === "custom") return ["docker"];
  if (manager === "systemd") {
    return ["systemctl", ...run.line.has("--user") ? ["--user"] : [], ...given(run, ["--host"])];
  }
  const compose = manager === "compose"
    ? [...run.family === "docker" ? ["compose"] : [], ...given(run, COMPOSE_OPTIONS)]
    : [];
  return [run.program, ...given(run, KEPT_OPTIONS), ...compose];
}

/** The probe for a service that an action remediated. */
export function probeFor(action: ServiceAction, effects: readonly Effect[], home: string): Probe {
  const { manager, target, run } = action;
  const hop = runsIn(effects).find((other) => other.program === "ssh" && other.line.operands[0] === run.remote);
  const ssh = hop && [...given(hop, ["-p", "-l", "-i", "-F", "-J"]), "--", run.remote ?? ""];
  const tool = toolOf(action);
  return {
    manager,
    target,
    // The analysis gives a remote home folder this one's name.
    cwd: ssh && `${run.cwd}/`.startsWith(`${home}/`) ? `.${run.cwd.slice(home.length)}` : run.cwd,
    tool,
    sudo: run.via.includes("sudo"),
    ssh,
    unreachable: (!!run.remote && !ssh) || !isKnown([run.cwd, ...tool, ...ssh ?? []].join()),
  };
}
