import { resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { findUp } from "../../host/find-up.ts";
import { DELEGATION, haveItDone, specialistsFor } from "./delegation.ts";
import { enforcement } from "./variables.ts";

const GIT_MUTATION = "governance.git-mutation";
const CHANGES_GIT =
  /`git (add|commit|push|merge|rebase|reset|revert|checkout|stash|switch|restore|pull|rm|mv)\b|^(push|commit|revert|make a (new|feature) branch|use --force-with-lease)\b/;
const TASKFILES = ["Taskfile", "taskfile"].flatMap((name) =>
  ["yml", "yaml", "dist.yml", "dist.yaml"].map((ending) => `${name}.${ending}`)
);

function denies({ policy }: Context, id: string): boolean {
  const rule = policy.rules.get(id);
  return !!rule && policy.isActive(rule) && rule.decision === "deny";
}

function withoutGit(context: Context, advice: string, rule: string): string | undefined {
  if (!CHANGES_GIT.test(advice) || !denies(context, GIT_MUTATION)) return undefined;
  if (rule === "workflow.protected-branch") return "ask the user to switch to a feature branch.";
  const left = advice.replace(/\.$/, "").split(", or ").filter((choice) => !CHANGES_GIT.test(choice));
  return left.length ? `${left.join(", or ")}.` : "tell the user what you meant to do. Here only a person changes git.";
}

function inContainer(context: Context, advice: string, rule: string): string | undefined {
  const isPlan = advice.startsWith("run `plan`") && denies(context, "container.cost");
  if (!isPlan && !(rule.startsWith("container.") && advice.startsWith("run `task "))) return undefined;
  const hasTasks = !!findUp(context.files, context.place.cwd, TASKFILES, context.place.project);
  if (!hasTasks) {
    return `run ${isPlan ? "the plan" : "it"} in a container, with \`docker run\` or \`docker compose run\`.`;
  }
  return isPlan ? advice.replace("`plan`", "`task plan:cost`") : undefined;
}

function bySpecialist(context: Context, advice: string, rule: string): string | undefined {
  const delegates = context.policy.profiles.has("governance") && denies(context, DELEGATION);
  if (rule !== "quality.test-first" || !delegates || enforcement(context, DELEGATION).advisory) return undefined;
  const paths = (advice.match(/[^\s`]+\.\w+/g) ?? []).map((name) => resolve(context.place.project, name));
  const owners = paths.map((path) => specialistsFor({ kind: "write", path, spelled: path }, context));
  const names = owners.find((some) => some.length)?.join(" or ");
  return names && haveItDone(context, names, advice);
}

/** Other advice, where governance would deny what a rule advises. */
export function adviseWithin(context: Context, advice: string, rule: string): string | undefined {
  return withoutGit(context, advice, rule) ?? inContainer(context, advice, rule) ?? bySpecialist(context, advice, rule);
}
