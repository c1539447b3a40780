import { buildReport, describeReport, type Report } from "../lib/profiles/workflow/conformance.ts";
import { activeSpec } from "../lib/profiles/workflow/criteria.ts";
import { cccPath } from "../lib/profiles/workflow/files.ts";
import { readState } from "../lib/state/json-file.ts";
import type { Command } from "./command.ts";
import { report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const conformance: Command = {
  usage: "conformance",
  summary: "Show how the latest session's writes compare with the spec.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const workspace = await openWorkspace(args, host);
    const last = readState<Report>(host.files, cccPath(workspace, "report"));
    const spec = activeSpec(workspace) ?? last?.spec_path;
    if (!spec) throw new Error("No spec is active. Set CCC_SPEC_PATH, or start a loop with `belay tasks start`.");
    const current = last?.spec_path === spec && !host.files.stat(cccPath(workspace, "queue"))
      ? last
      : await buildReport(workspace, spec);
    report(args, current, () => describeReport(current));
    return 0;
  },
};
