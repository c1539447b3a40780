import { commands } from "../../policy/patterns.ts";
import { duration, map, number, object, text, texts } from "../../policy/shape.ts";

const ALLOWANCE = {
  limit: number("Attempts allowed within the window.", [0, 10_000]),
  window: { ...duration("The sliding window.", 0), fallback: undefined },
};

declare module "../../policy/settings.ts" {
  interface DeclaredSettings {
    ops: typeof OPS_SETTINGS;
  }
}

/** The ops hooks, with their settings. */
export const OPS_SETTINGS = {
  "cooldown-guard": {
    budgets: map(
      "Budgets by action. `restart` (2 in 4h) and `redeployment` (1 in 24h) are built in; others need `run`.",
      object("", {
        ...ALLOWANCE,
        run: commands("Further commands that count as this action."),
        service: text("The service that they charge. Default: the words after the command."),
      }),
    ),
    services: map("A service's own budgets, by action.", map("", object("", ALLOWANCE))),
  },
  "event-emit": {},
  "verify-remediation": {
    checks: map(
      "Health checks by service. All that are given must pass. Default: the state of what was restarted.",
      object("", {
        http: text("A URL that must answer 2xx, 3xx, 401 or 403."),
        tcp: text("A host:port that must accept a connection."),
        dns: text("A name that must resolve."),
        dns_server: text("The ip or ip:port to ask for `dns`."),
        container: text("A container that must be running, and healthy if it has a check."),
        command: text("A shell command that must exit 0."),
      }, { shorthand: "http" }),
    ),
    grace: duration("How long a service may take to come up; 4m at most.", 30),
    max_rounds: number("Times that a stop is held before Belay lets go.", [1, 7], 3),
  },
  "session-context": {
    hosts: texts("Hosts to probe at the start, as `host` (port 22) or `host:port`."),
  },
  "notify": {},
};
