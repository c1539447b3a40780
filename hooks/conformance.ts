import { relative, resolve } from "@std/path";
import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage, once } from "../lib/hook/once.ts";
import { type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { buildReport, describeReport } from "../lib/profiles/workflow/conformance.ts";
import { activeSpec, criteriaOf } from "../lib/profiles/workflow/criteria.ts";
import { appendLine, cccPath, cccRoot, saveJson } from "../lib/profiles/workflow/files.ts";
import { sourceWrites } from "../lib/rules/source-writes.ts";
import { runAlone } from "../lib/runner/main.ts";
import { readState } from "../lib/state/json-file.ts";
import { timestamp } from "../lib/text/format.ts";

async function start(context: Context, spec: string): Promise<Outcome> {
  const criteria = await criteriaOf(context, spec, context.event.isFreshStart);
  return criteria.length
    ? []
    : once(context, `criteria ${spec}`, tellUser(`${spec} has no open "- [ ]" criteria to check the work against.`));
}

function logWrites(context: Context, spec: string): Outcome {
  const root = cccRoot(context);
  const { tool, inputKeys = [] } = context.event.call ?? {};
  for (const path of new Set(sourceWrites(context).map((write) => write.path))) {
    const file = relative(root, path);
    if (path === resolve(root, spec) || file.startsWith(".ccc-")) continue;
    appendLine(context, cccPath(context, "queue"), {
      timestamp: timestamp(context.now()),
      tool,
      file,
      tool_input_keys: inputKeys.join(),
    });
  }
  return [];
}

async function check(context: Context, spec: string): Promise<Outcome> {
  if (!context.files.stat(cccPath(context, "queue"))) return [];
  const report = await buildReport(context, spec);
  saveJson(context, cccPath(context, "report"), report);
  const files = report.drift_details.map(({ file }) => file).join();
  return files ? once(context, `drift ${files}`, tellUser(describeReport(report))) : [];
}

export const conformance: Hook = {
  name: "conformance",
  summary: "Compares the session's writes with the spec's acceptance criteria, and reports drift.",
  profiles: ["workflow"],
  events: { SessionStart: {}, PostToolUse: { tools: ["shell", "write", "mcp"] }, Stop: {} },
  permissions: LOCAL,
  handle: despiteDamage((context) => {
    const { name } = context.event;
    // The loop deletes its state, and the spec's name with it, when the last task is done.
    const spec = activeSpec(context) ??
      (name === "Stop"
        ? readState<{ spec_path?: string }>(context.files, cccPath(context, "cache"))?.spec_path
        : undefined);
    if (name === "SessionStart" && context.event.isFreshStart) context.files.remove(cccPath(context, "queue"));
    if (!spec) return [];
    return (name === "SessionStart" ? start : name === "Stop" ? check : logWrites)(context, spec);
  }),
};

if (import.meta.main) await runAlone(conformance);
