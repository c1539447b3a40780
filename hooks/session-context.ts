import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { renderSections } from "../lib/hook/section.ts";
import { GOVERNANCE_SECTION } from "../lib/profiles/governance/section.ts";
import { OPS_SECTION } from "../lib/profiles/ops/section.ts";
import { WORKFLOW_SECTION } from "../lib/profiles/workflow/section.ts";
import { runAlone } from "../lib/runner/main.ts";

const SECTIONS = [OPS_SECTION, WORKFLOW_SECTION, GOVERNANCE_SECTION];

// The client shows 10,000 characters of context, and other hooks of the same process need some of them.
const ROOM = 7000;

export const sessionContext: Hook = {
  name: "session-context",
  summary: "Starts each session with the current state: a section for each profile.",
  profiles: SECTIONS.map(({ profile }) => profile),
  events: { SessionStart: { timeout: 10 } },
  permissions: [...LOCAL, "net", "run"],
  handle: (context) =>
    renderSections(
      SECTIONS.filter((section) => context.policy.profiles.has(section.profile) || section.inUse(context)),
      context,
      ROOM,
    ),
};

if (import.meta.main) await runAlone(sessionContext);
