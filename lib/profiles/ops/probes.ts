import { runsIn } from "../../effects/mod.ts";
import type { Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { optionsToReach } from "../../programs/place.ts";
import type { RuleContext } from "../../rules/context.ts";
import { words } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import type { ServiceAction } from "./actions.ts";

/** How to ask about a service in the place, and with the tool, by which it was remediated. */
export interface Probe {
  manager: ServiceAction["manager"];
  target?: string;
  cwd: string;
  /** The tool, with the options that pick its daemon, project or cluster. */
  tool: string[];
  sudo: boolean;
  /** sudo's options, and the variables that were set within it. */
  sudoWith?: string[];
  /** The variables that pick the daemon or cluster, as `NAME=value`. */
  variables?: string[];
  /** ssh's options and the host; none for this machine. */
  ssh?: string[];
  /** Belay cannot go the way that the command went: into a container, say, or with a secret that it will not keep. */
  unreachable?: boolean;
}

const COMPOSE = words("--file --project-name --project-directory --profile --env-file");
const KEPT_VARIABLES = words("DOCKER_ COMPOSE_ CONTAINER PODMAN_ KUBE HELM_ AWS_ CLOUDSDK_ AZURE_ XDG_ DBUS_ SYSTEMD_");
// Any other wrapper may change the user, the machine or the variables, in a way that Belay does not see.
const KNOWN_WRAPPERS = new Set(
  words("sh bash dash zsh env eval exec command time timeout nice ionice nohup setsid stdbuf flock xargs sudo ssh"),
);

function given({ line }: Run, options: readonly string[]): string[] {
  return options.filter((option) => line.has(option)).flatMap((option) =>
    line.values(option).length ? line.values(option).flatMap((value) => [option, value]) : [option]
  );
}

function toolOf({ manager, run }: ServiceAction): string[] {
  if (manager === "ansible" || manager === "custom") return ["docker"];
  // What docker's `-c` calls a context, podman's calls a connection.
  const options = given(run, optionsToReach(run.line))
    .map((word) => word === "--context" && run.program.startsWith("podman") ? "--connection" : word);
  const compose = manager === "compose"
    ? [...run.line.program.implied.length ? [] : ["compose"], ...given(run, COMPOSE)]
    : [];
  return [manager === "systemd" ? "systemctl" : run.program, ...options, ...compose];
}

function variablesOf({ env }: Run): string[] {
  return Object.entries(env).filter(([name]) => KEPT_VARIABLES.some((start) => name.startsWith(start)))
    .map(([name, value]) => `${name}=${value}`);
}

/** The probe for a service that an action remediated. */
export function probeFor(action: ServiceAction, { effects, place: { home }, env }: RuleContext): Probe {
  const { manager, target, run } = action;
  const runs = runsIn(effects);
  const wrapper = (program: string): Run | undefined =>
    run.via.includes(program) ? runs.slice(0, runs.indexOf(run)).findLast((one) => one.program === program) : undefined;
  const [hop, sudo] = [wrapper("ssh"), wrapper("sudo")];
  const variables = variablesOf(sudo ?? run);
  const way = {
    // The analysis gives a remote home folder this one's name.
    cwd: hop && `${run.cwd}/`.startsWith(`${home}/`) ? `.${run.cwd.slice(home.length)}` : run.cwd,
    tool: toolOf(action),
    sudoWith: sudo &&
      [...given(sudo, words("-u -E -i")), ...variablesOf(run).filter((one) => !variables.includes(one))],
    variables,
    ssh: hop && [...given(hop, words("-p -l -i -F -J -o")), "--", run.remote ?? ""],
  };
  const text = Object.values(way).flat().join(" ");
  const isStraight = run.via.every((one) => KNOWN_WRAPPERS.has(one)) && !hop?.remote &&
    sudo?.remote === (sudo && run.remote);
  return isStraight && isKnown(text) && redact(text, env) === text
    ? { manager, target, sudo: !!sudo, ...way }
    : { manager, target, sudo: false, cwd: "/", tool: ["docker"], unreachable: true };
}
