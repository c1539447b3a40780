import { findRepository } from "../lib/git/repository.ts";
import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellModel } from "../lib/hook/outcome.ts";
import { attempt } from "../lib/host/files.ts";
import { issueIn } from "../lib/profiles/workflow/branch-issue.ts";
import { mayRun } from "../lib/profiles/workflow/may-run.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { runAlone } from "../lib/runner/main.ts";

const MANIFESTS = [
  "package.json",
  "pyproject.toml",
  "requirements.txt",
  "Cargo.toml",
  "go.mod",
  "Gemfile",
  "composer.json",
];

export const promptEnrichment: Hook = {
  name: "prompt-enrichment",
  summary: "Adds the branch's issue, and a worktree's bounds, to each prompt.",
  profiles: ["workflow"],
  events: { UserPromptSubmit: {} },
  permissions: LOCAL,
  async handle(context) {
    if (context.event.isTaskNotification) return [];
    const { settings: { enabled, level, issue_pattern, tracker_url }, warnings } = preferredSettings(
      context,
      "prompt-enrichment",
    );
    const { branch = "", isWorktree, root } = findRepository(context.files, context.place.project) ?? {};
    const manifests = (): string =>
      MANIFESTS.map((name) => attempt(() => context.files.read(`${context.place.project}/${name}`))).join("\n");
    const issue = issueIn(branch, issue_pattern, manifests);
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
      level === "full" &&
      `${
        await mayRun(context, "git commit") ? "Make" : "Suggest to the user"
      } small commits, each with an imperative subject that names ${issue}.`,
    ];
    return [...warnings, tellModel(lines.filter(Boolean).join("\n"))];
  },
};

if (import.meta.main) await runAlone(promptEnrichment);
