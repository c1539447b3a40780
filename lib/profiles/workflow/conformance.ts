import { resolve } from "@std/path";
import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { counted } from "../../text/format.ts";
import { parseLines } from "../../text/json.ts";
import { criteriaOf } from "./criteria.ts";
import { cccPath, cccRoot } from "./files.ts";

/** How the session's writes compare with the spec. */
export interface Report {
  spec_path: string;
  total_writes: number;
  conforming_writes: number;
  potentially_drifting: number;
  suppressed: number;
  drift_details: { file: string; tool: string; matched_criteria: string[]; reason: string }[];
  coverage: Record<string, { matching_writes: number }>;
}

/** Compares the queued writes with the criteria. A write conforms if its path and keys hold half of one's keywords. */
export async function buildReport(where: Workspace, spec: string): Promise<Report> {
  const criteria = await criteriaOf(where, spec);
  const writes = parseLines(where.files.read(cccPath(where, "queue"))).map(({ file, tool, tool_input_keys }) => {
    const tokens = `${file} ${tool_input_keys}`.toLowerCase();
    const matched = criteria.filter(({ keywords }) =>
      keywords.length && keywords.filter((word) => tokens.includes(word)).length * 2 >= keywords.length
    );
    return { file: String(file), tool: String(tool), matched_criteria: matched.map(({ id }) => id) };
  });
  const unmatched = writes.filter(({ matched_criteria }) => !matched_criteria.length);
  const byFile = new Map(unmatched.map((write) => [write.file, write]));
  for (const file of byFile.keys()) {
    if (attempt(() => where.files.read(resolve(cccRoot(where), file)))?.includes("ccc:suppress")) byFile.delete(file);
  }
  const drifting = unmatched.filter(({ file }) => byFile.has(file)).length;
  return {
    spec_path: spec,
    total_writes: writes.length,
    conforming_writes: writes.length - unmatched.length,
    potentially_drifting: drifting,
    suppressed: unmatched.length - drifting,
    drift_details: [...byFile.values()].map((write) => ({
      ...write,
      reason: "It shares under half of its keywords with every criterion.",
    })),
    coverage: Object.fromEntries(
      criteria.map(({ id }) => [id, {
        matching_writes: writes.filter((write) => write.matched_criteria.includes(id)).length,
      }]),
    ),
  };
}

/** A report for people. */
export function describeReport(
  { spec_path, total_writes, conforming_writes, potentially_drifting, suppressed, drift_details, coverage }: Report,
): string {
  const unmet = Object.keys(coverage).filter((id) => !coverage[id].matching_writes);
  const writes = counted(total_writes, "write");
  return [
    `Conformance to ${spec_path}: ${writes}, ${conforming_writes} conforming, ${potentially_drifting} possibly drifting, ${suppressed} suppressed.`,
    ...drift_details.length ? [`Matching no criterion: ${drift_details.map(({ file }) => file).join(", ")}`] : [],
    ...unmet.length ? [`With no write yet: ${unmet.join(", ")}`] : [],
  ].join("\n");
}
