import { isFileEffect } from "../../../effects/describe.ts";
import type { Effect } from "../../../effects/types.ts";
import { displayPath } from "../../../paths/pattern.ts";
import type { Explanation, RuleContext } from "../../context.ts";
import { onFile, onRun } from "../on.ts";
import { onlyReads } from "./api.ts";
import { isOwnRepository, repositoryReached } from "./repository.ts";
import { publishingWorkflow } from "./tags.ts";
import { deedOf, writes } from "./tool-verbs.ts";

function postsToOtherRepository(effect: Effect, context: RuleContext): boolean {
  // A GraphQL request names its repository in the query. A tool with an outward verb has a rule of its own.
  const posts = effect.kind === "run"
    ? !onlyReads(effect) && effect.line.operands[1] !== "graphql"
    : effect.kind === "mcp" && writes(effect.tool) && !deedOf(effect.tool);
  const reached = posts && repositoryReached(effect, context);
  return !!reached && !isOwnRepository(reached, effect, context);
}

/** A tool that deletes a file on this machine is left to the file rules and undo. A forge's tool names a repository. */
function hasOutwardVerb(effect: Effect, context: RuleContext): boolean {
  if (effect.kind !== "mcp" || !deedOf(effect.tool)) return false;
  const deletesLocalFile = context.effects.some((one) => one.kind === "delete" && context.files.stat(one.path));
  return !deletesLocalFile || effect.texts.some(([key]) => /^(repo|repository|project_id|bucket)$/.test(key));
}

/** Conditions of the pack `outward`. */
export const OUTWARD_CONDITIONS = {
  "api-read": onRun(onlyReads),
  "draft": onRun(({ line }) => line.has("--draft") && line.value("--draft") !== "false"),
  "publishes-by-tag": onRun((run, context) => !!publishingWorkflow(run, context)),
  "posts-to-other-repository": postsToOtherRepository,
  "outward-verb": hasOutwardVerb,
  "uploaded": onFile(({ uploadedTo }) => !!uploadedTo),
};

function naming(sentence: (repository: string) => string): Explanation {
  return (effect, context) => {
    const reached = repositoryReached(effect, context);
    return reached && sentence(reached.path);
  };
}

/** Reasons that name what a call reaches. */
export const OUTWARD_EXPLANATIONS: Record<string, Explanation> = {
  "merged-repository": naming((name) => `This merges a pull request in ${name}.`),
  "released-repository": naming((name) => `This publishes a release of ${name}.`),
  "workflow-repository": naming((name) => `This starts a workflow of ${name}, with its secrets.`),
  "secret-store": (effect, context) => {
    const organization = effect.kind === "run" && effect.line.value("--org");
    const name = organization || repositoryReached(effect, context)?.path;
    return name && `This sets a secret or variable of ${name}, and its old value may be lost.`;
  },
  "other-repository": naming((name) => `This posts to ${name}, which is none of this repository's remotes.`),
  "publishing-workflow": (effect, context) => {
    const found = effect.kind === "run" ? publishingWorkflow(effect, context) : undefined;
    const where = repositoryReached(effect, context)?.path ?? "the remote";
    return found &&
      `This pushes ${found.tags.join(", ") || "tags"} to ${where}, where ${found.file} publishes on tags.`;
  },
  "mcp-server": (effect) =>
    effect.kind === "mcp" ? `This ${deedOf(effect.tool)} through the MCP server ${effect.server}.` : undefined,
  "uploaded-file": (effect, { place }) =>
    isFileEffect(effect) ? `This uploads ${displayPath(effect.path, place)} to ${effect.uploadedTo}.` : undefined,
};
