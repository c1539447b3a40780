import type { Finding } from "../../doctor-finding.ts";
import type { Coverage } from "./coverage.ts";
import { checkResident } from "./resident-check.ts";
import { describeResidents, recordedFault } from "../resident-switch.ts";
import type { Workspace } from "../../rules/context.ts";

/** Whether calls get through a resident process on this machine, and whether one is in use. */
export async function examineResident(workspace: Workspace, { isOn, files }: Coverage): Promise<Finding> {
  const entries = isOn ? files.flatMap((file) => file.entries) : [];
  const live = await checkResident(workspace, entries, workspace.place.cwd);
  const isOff = recordedFault(workspace) !== undefined;
  const check = "resident";
  if (live.result === "fails") {
    return isOff
      ? { status: "warn", check, detail: `off on this machine, and it still fails: ${live.fault}` }
      : { status: "fail", check, detail: live.fault, fix: "Run `belay init`, which turns it off on this machine." };
  }
  if (live.result === "works" && isOff) {
    return { status: "warn", check, detail: "off on this machine, but it works now", fix: "Run `belay init`." };
  }
  const state = await describeResidents(workspace);
  return { status: "ok", check, detail: live.result === "works" ? `passes a live check; ${state}` : state };
}
