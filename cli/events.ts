import { choice, number } from "../lib/policy/shape.ts";
import { FLEET_OPTION } from "../lib/profiles/fleet/command.ts";
import { readFleetEvents } from "../lib/profiles/fleet/records.ts";
import { type EventRow, readEvents } from "../lib/profiles/ops/events.ts";
import { type Command, optionValue } from "./command.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

function cellsOf({ created_at, host, level, service, message }: EventRow & { host?: string }): string[] {
  return [created_at, ...host ? [host] : [], level, service ?? "-", message];
}

export const events: Command = {
  usage: "events [--service NAME] [--level L] [--limit N] [--fleet]",
  summary: "Show the latest ops events.",
  options: {
    "--service NAME": "Only this service.",
    "--level L": "Only info, warning or critical.",
    "--limit N": "The last N events. Default: 50.",
    ...FLEET_OPTION,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const filter = {
      service: args.value("service"),
      level: optionValue(args, "level", choice("", ["info", "warning", "critical"])),
    };
    const limit = optionValue(args, "limit", number("", [1, 1e9])) ?? 50;
    const workspace = await openWorkspace(args, host);
    const rows: EventRow[] = args.flag("fleet")
      ? await readFleetEvents(workspace, limit, filter)
      : await readEvents(workspace, limit, filter);
    report(args, rows, () => table(rows.map(cellsOf)) || "No events.");
    return 0;
  },
};
