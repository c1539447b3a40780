import { join } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import type { Section } from "../../hook/section.ts";
import { which } from "../../host/which.ts";
import { missingCoordination } from "./logs.ts";
import { EVIDENCE_ADVICE } from "./rules-file.ts";
import { evidenceFolders, shownFolder } from "./variables.ts";

const RECORDS = ["coordination-logs", "pdca-cycles"];
const FOLDERS = [
  "test-results/tier1-static",
  "test-results/tier2-unit",
  "test-results/tier3-integration",
  "evidence",
  "screenshots",
  "cross-validation",
  "architecture-decisions",
  "cost-reports",
];

function folders(context: Context): string[] {
  const { folder, records } = evidenceFolders(context);
  for (const name of FOLDERS) context.files.makeFolder(join(folder, name));
  for (const name of RECORDS) context.files.makeFolder(join(records, name));
  return [`Evidence goes under ${shownFolder(context)}/. When you say that work is complete, ${EVIDENCE_ADVICE}.`];
}

function coordination(context: Context): string[] {
  const missing = missingCoordination(context, { now: context.now(), session: context.event.session });
  return missing.length
    ? ["Work is held until coordination is in order:", ...missing.map(({ agent, fault }) => `- ${agent}: ${fault}.`)]
    : ["Today's coordination is in order."];
}

function versionDrift({ files, place, policy }: Context): string[] {
  const version = files.read(join(place.project, "VERSION"))?.trim().replace(/^v/, "");
  return !version ? [] : policy.settings("session-context").version_files.flatMap((name) => {
    const text = files.read(join(place.project, name)) ?? "";
    // The constitution has a version of its own.
    const found = [...text.matchAll(/(?<!constitution_)version["']?\s*[:=]\s*["']?v?(\d+\.\d+\.\d+[\w.+-]*)/gi)].map((
      match,
    ) => match[1]);
    return found.length && !found.includes(version)
      ? `Version drift: VERSION says ${version}, but ${name} says ${found[0]}.`
      : [];
  });
}

function prerequisites(context: Context): string[] {
  const missing = context.policy.settings("session-context").prerequisites.filter((name) => !which(context, name));
  return missing.length ? [`Not installed: ${missing.join(", ")}.`] : [];
}

function memory(context: Context): string[] {
  const names = [".claude/memory/MEMORY.md", `.adlc/projects/${evidenceFolders(context).name}/MEMORY.md`];
  const { files, place } = context;
  return names.flatMap((name) => {
    const path = [place.project, place.repository].map((root) => join(root, name)).find((one) => files.stat(one));
    return path ? `Project memory to read: ${path === join(place.cwd, name) ? name : path}` : [];
  });
}

/** Evidence folders, coordination, versions, prerequisites and memory. */
export const GOVERNANCE_SECTION: Section = {
  profile: "governance",
  title: "Governance",
  inUse: ({ env }) => Object.keys(env).some((name) => name.startsWith("ADLC_")),
  parts: [folders, coordination, versionDrift, prerequisites, memory],
};
