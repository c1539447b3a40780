import { commandText } from "../../effects/describe.ts";
import { runsIn } from "../../effects/mod.ts";
import type { Run } from "../../effects/types.ts";
import type { Context } from "../../hook/hook.ts";
import { matchesCommand } from "../../policy/command-pattern.ts";
import { type ServiceAction, serviceActions, UNNAMED } from "./actions.ts";
import type { OpsEvent } from "./events.ts";

const NOUNS = { container: "Container", compose: "Compose service", systemd: "Service", kubernetes: "Workload" };
const PAST: Readonly<Record<string, string>> = {
  restart: "restarted",
  stop: "stopped",
  down: "stopped",
  start: "started",
  up: "started",
  recreate: "started",
  remove: "removed",
};

function headline({ manager, verb }: ServiceAction, failed: boolean): string {
  if (manager === "ansible") return failed ? "Ansible playbook failed" : "Ansible playbook executed";
  if (manager === "helm" || manager === "custom") {
    return `${manager === "helm" ? "Helm upgrade" : `Action ${verb}`}${failed ? " failed" : ""}`;
  }
  return `${NOUNS[manager]} ${failed ? `${verb} failed` : PAST[verb]}`;
}

function announcement(run: Run, failed: boolean): string | undefined {
  if (matchesCommand(["gh pr create", "tea {pr,pulls} create"], run)) {
    return `Pull request ${failed ? "failed" : "created"}: ${run.line.value("--title", "-t") ?? commandText(run)}`;
  }
  // Its arguments are URLs with tokens, so they are left out.
  return run.program === "apprise" ? `Notification ${failed ? "failed" : "sent"} via Apprise` : undefined;
}

/** The events of a call that has ended. If it failed, Belay cannot tell which part did, and records each as failed. */
export function eventsOf({ effects, policy, event }: Context): OpsEvent[] {
  const failed = event.name === "PostToolUseFailure";
  const cause = failed ? ` (${event.error.split("\n").slice(0, 2).join(": ")})` : "";
  return [
    ...serviceActions(effects, policy).map((action): OpsEvent => ({
      level: failed || action.verb === "down" ? "critical" : "warning",
      service: action.service === UNNAMED ? null : action.service,
      message: `${headline(action, failed)}: ${commandText(action.run)}${cause}`,
    })),
    ...runsIn(effects).flatMap((run) => announcement(run, failed) ?? []).map((message): OpsEvent => ({
      level: failed ? "warning" : "info",
      service: null,
      message,
    })),
  ];
}
