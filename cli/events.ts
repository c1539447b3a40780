import { choice, number } from "../lib/policy/shape.ts";
import { readEvents } from "../lib/profiles/ops/events.ts";
import { type Command, optionValue } from "./command.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const events: Command = {
  usage: "events [--service NAME] [--level L] [--limit N]",
  summary: "Show the latest ops events.",
  options: {
    "--service NAME": "Only this service.",
    "--level L": "Only info, warning or critical.",
    "--limit N": "The last N events. Default: 50.",
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const filter = {
      service: args.value("service"),
      level: optionValue(args, "level", choice("", ["info", "warning", "critical"])),
    };
    const rows = await readEvents(
      await openWorkspace(args, host),
      optionValue(args, "limit", number("", [1, 1e9])) ?? 50,
      filter,
    );
    report(
      args,
      rows,
      () =>
        table(rows.map(({ created_at, level, service, message }) => [created_at, level, service ?? "-", message])) ||
        "No events.",
    );
    return 0;
  },
};
