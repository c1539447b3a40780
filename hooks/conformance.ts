import { relative, resolve } from "@std/path";
import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage, once } from "../lib/hook/once.ts";
import { type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { buildReport, describeReport } from "../lib/profiles/workflow/conformance.ts";
import { criteriaOf, sessionSpec } from "../lib/profiles/workflow/criteria.ts";
import { isAnothers } from "../lib/profiles/workflow/driver.ts";
import { appendLine, cccPath, cccRoot, saveJson } from "../lib/profiles/workflow/files.ts";
import { readLoop } from "../lib/profiles/workflow/state.ts";
import { sourceWrites } from "../lib/rules/source-writes.ts";
import { runAlone } from "../lib/runner/main.ts";
import { readState } from "../lib/state/json-file.ts";
import { timestamp } from "../lib/text/format.ts";

/** Whether the files here are those of a loop that another session drives. */
function isOnlooker(context: Context): boolean {
  const loop = readLoop(context);
  return !!loop && isAnothers(loop, context);
}

async function start(context: Context): Promise<Outcome> {
  if (isOnlooker(context)) return [];
  if (context.event.isFreshStart) context.files.remove(cccPath(context, "queue"));
  const spec = sessionSpec(context);
  if (!spec || (await criteriaOf(context, spec, context.event.isFreshStart)).length) return [];
  return once(context, `criteria ${spec}`, tellUser(`${spec} has no open "- [ ]" criteria to check the work against.`));
}

function logWrites(context: Context): Outcome {
  const writes = sourceWrites(context);
  const spec = writes.length && sessionSpec(context);
  if (!spec) return [];
  const root = cccRoot(context);
  const { tool, inputKeys = [] } = context.event.call ?? {};
  for (const path of new Set(writes.map((write) => write.path))) {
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

async function check(context: Context): Promise<Outcome> {
  if (!context.files.stat(cccPath(context, "queue")) || isOnlooker(context)) return [];
  // The loop deletes its state, and the spec's name with it, when the last task is done.
  const spec = sessionSpec(context) ??
    readState<{ spec_path?: string }>(context.files, cccPath(context, "cache"))?.spec_path;
  if (!spec) return [];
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
  perCheckout: true,
  permissions: LOCAL,
  handle: despiteDamage((context) => {
    if (context.event.call) return logWrites(context);
    return context.event.name === "Stop" ? check(context) : start(context);
  }),
};

if (import.meta.main) await runAlone(conformance);
