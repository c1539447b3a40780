import { findRepository } from "../lib/git/repository.ts";
import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellModel } from "../lib/hook/outcome.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { runAlone } from "../lib/runner/main.ts";
import { linearRegExp } from "../lib/text/linear-regexp.ts";

const USUAL_ISSUE =
  /(?<![a-z\d])(?!(?:release|hotfix|bugfix|fix|feat|feature|issue|patch|step|phase|node|utf)-)[a-z][a-z\d]{1,9}-\d+(?![a-z\d.])/i;

function issueIn(branch: string, pattern: string | undefined): string | undefined {
  if (!pattern) return USUAL_ISSUE.exec(branch)?.[0].toUpperCase();
  // Trackers suggest branch names in lower case for ids that are in upper case.
  const match = linearRegExp(pattern).exec(branch) ?? linearRegExp(pattern).exec(branch.toUpperCase());
  return match?.[1] ?? match?.[0];
}

export const promptEnrichment: Hook = {
  name: "prompt-enrichment",
  summary: "Adds the branch's issue, and a worktree's bounds, to each prompt.",
  profiles: ["workflow"],
  events: { UserPromptSubmit: {} },
  permissions: LOCAL,
  handle(context) {
    if (context.event.isTaskNotification) return [];
    const { settings: { enabled, level, issue_pattern, tracker_url }, warnings } = preferredSettings(
      context,
      "prompt-enrichment",
    );
    const { branch = "", isWorktree, root } = findRepository(context.files, context.place.cwd) ?? {};
    const issue = issueIn(branch, issue_pattern);
    if (enabled === false || !issue) return warnings;
    const url = tracker_url &&
      (tracker_url.includes("{issue}") ? tracker_url : `${tracker_url.replace(/\/$/, "")}/{issue}`).replaceAll(
        "{issue}",
        encodeURIComponent(issue),
      );
    const lines = [
      `This work is on issue ${issue}${url ? `: ${url}` : "."}`,
      level !== "minimal" && `Branch: ${branch}`,
      level !== "minimal" && isWorktree &&
      `This is an isolated worktree. Change only files under ${root}, and stay on this branch.`,
      level === "full" && `Make small commits, each with an imperative subject that names ${issue}.`,
    ];
    return [...warnings, tellModel(lines.filter(Boolean).join("\n"))];
  },
};

if (import.meta.main) await runAlone(promptEnrichment);
