import { resolve } from "@std/path";
import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellModel, tellUser } from "../lib/hook/outcome.ts";
import { inMain } from "../lib/profiles/workflow/checkouts.ts";
import { cccRoot } from "../lib/profiles/workflow/files.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { STYLES } from "../lib/profiles/workflow/styles.ts";
import { runAlone } from "../lib/runner/main.ts";
import { withoutFrontMatter } from "../lib/text/markdown.ts";

// A subagent's role is told from the name of its type.
const ROLES = { planning: /plan/i, synthesis: /synth/i, review: /review/i, scan: /scan|explore/i };

export const styleInjector: Hook = {
  name: "style-injector",
  summary: "Gives the agent the preferred style of explanation.",
  profiles: ["workflow"],
  events: { SessionStart: {}, SubagentStart: {} },
  permissions: LOCAL,
  handle(context) {
    const { event, files } = context;
    const { settings, warnings } = preferredSettings(context, "style-injector");
    const role = Object.entries(ROLES).find(([, pattern]) => pattern.test(event.agent?.type ?? ""))?.[0];
    const level = event.name === "SessionStart" ? settings.explanatory : settings.explanatory_by_role[role ?? ""];
    if (!level || level === "terse") return warnings;
    const style = level === "educational" ? "educational" : "explanatory";
    const path = settings.styles[style];
    const own = path &&
      [context, inMain(context)].map((where) => files.read(resolve(cccRoot(where), path))).find(Boolean);
    if (path && own === undefined) {
      warnings.push(tellUser(`The style file ${path} is missing, so Belay's own is used.`));
    }
    return [...warnings, tellModel(own ? withoutFrontMatter(own) : STYLES[style])];
  },
};

if (import.meta.main) await runAlone(styleInjector);
