import { join } from "@std/path";
import { VIOLATIONS, type Violations } from "../lib/audit/violations.ts";
import { readState } from "../lib/state/json-file.ts";
import type { Command } from "./command.ts";
import { coloured, report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const status: Command = {
  usage: "status [--session ID] [--clear]",
  summary: "Show the sessions that repeated denials have marked blocked.",
  options: {
    "--session ID": "Only this session.",
    "--clear": "Forget the denials, and lift the mark.",
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const { files, place, policy } = await openWorkspace(args, host);
    const folder = join(place.stateDir, VIOLATIONS);
    const sessions = files.list(folder).filter(({ name }) => name.endsWith(".json")).flatMap(({ name }) => {
      const state = readState<Violations>(files, join(folder, name));
      if (!state || (args.value("session") ?? state.session) !== state.session) return [];
      if (args.flag("clear")) files.remove(join(folder, name));
      return args.flag("clear")
        ? []
        : { session: state.session, denials: state.counts, blocked: state.blocked ?? null };
    });
    const summary = { mode: policy.audit ? "audit" : "enforce", profiles: [...policy.profiles] };
    const lines = sessions.flatMap(({ session, blocked }) =>
      blocked
        ? [
          `Session ${session} is ${coloured("blocked")}: ` +
          `${blocked.hook} denied ${blocked.attempts} calls in a row, the last under ${blocked.rule}.`,
          ...blocked.options.map((option) => `  - ${option}`),
        ]
        : []
    );
    report(
      args,
      { ...summary, blocked: lines.length > 0, sessions },
      () =>
        [
          `Mode: ${summary.mode}. Profiles: ${summary.profiles.join(", ")}.`,
          ...lines.length ? lines : ["No session is blocked."],
        ].join("\n"),
    );
    return 0;
  },
};
