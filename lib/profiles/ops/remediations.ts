import type { Context } from "../../hook/hook.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";
import { serviceActions } from "./actions.ts";
import { type Probe, probeFor } from "./probes.ts";

/** A service that was acted on, and how to ask about it. */
export interface Remediation {
  service: string;
  probe: Probe;
}

const KIND = "remediations";

/** The longest grace period, in seconds. The hook's timeout is set above it. */
export const LONGEST_GRACE = 240;

/** The services that this session has remediated, and that are still to be checked. */
export function remediations(context: Context): Remediation[] {
  return readState<{ list: Remediation[] }>(context.files, sessionPath(context, KIND, context.event.session))?.list ??
    [];
}

/** Takes services off that list, and adds others. */
export function replaceRemediations(
  context: Context,
  services: readonly string[],
  added: readonly Remediation[] = [],
): void {
  updateSession(context, KIND, context.event.session, { list: [] as Remediation[] }, (state) => {
    state.list = [...state.list.filter(({ service }) => !services.includes(service)), ...added];
  });
}

/** Notes the services that a call remediated, failed or not. */
export function noteRemediations(context: Context): void {
  const last = new Map(serviceActions(context.effects, context.policy).map((action) => [action.service, action]));
  // A container that was removed is meant to be gone.
  const kept = [...last.values()].filter(({ verb }) => verb !== "remove");
  const added = kept.map((action) => ({ service: action.service, probe: probeFor(action, context) }));
  if (last.size) replaceRemediations(context, [...last.keys()], added);
}
