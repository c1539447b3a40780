// Whether a push sends a tag on which CI publishes. Workflows are searched as text: a guard loads no YAML parser.
import { repositoryOf } from "../../../effects/git-run.ts";
import type { Run } from "../../../effects/types.ts";
import { withUnknownAs } from "../../../effects/unknown.ts";
import { Refs } from "../../../git/refs.ts";
import type { Repository } from "../../../git/repository.ts";
import { attempt } from "../../../host/files.ts";
import type { RuleContext } from "../../context.ts";

const ANY_TAG = "*";
const WORKFLOW_FOLDERS = [".github/workflows", ".forgejo/workflows", ".gitea/workflows"];
const OTHER_PIPELINES = [".gitlab-ci.yml", ".circleci/config.yml"];
const PUBLISHES = /publish|deploy|(?<!--)release|twine upload|(docker|gem|helm|nuget) push|build-push/i;
const TESTS_FOR_TAG = /refs\/tags\/|ref_type\s*==\s*.tag|CI_COMMIT_TAG|^ *- tags$|^ *tags:\s+only:/m;
const TRIGGERS = /^["']?on["']?:.*(?:\n(?![\w"']).*)*/m;
const TAG_FILTER = /\btags:\s*(\[[^\n]*\]|\[[^\]]*\]|(?:\s*- .*)+|.+)/;

/** The tags that a push sends. What is not known of a name is a wildcard, and `v$VERSION` is taken for a tag. */
function tagsPushed(push: Run, repository: Repository, { effects, files }: RuleContext): string[] {
  const { line } = push;
  if (line.has("--delete")) return [];
  if (line.has("--tags", "--follow-tags", "--mirror")) return [ANY_TAG];
  const madeInCall = effects.flatMap((run) =>
    run.kind === "run" && run.program === "git" && run.line.operands[0] === "tag" ? run.line.operands.slice(1) : []
  );
  const exists = (name: string): boolean => !!attempt(() => new Refs(files, repository).resolve(`refs/tags/${name}`));
  return line.operands.slice(2).flatMap((refspec, at, all) => {
    const [source, target = source] = withUnknownAs(refspec, ANY_TAG).replace(/^\+/, "").split(":");
    if (!source) return [];
    const isTag = /^(refs\/)?tags\//.test(target) || all[at - 1] === "tag" || madeInCall.includes(refspec) ||
      source === `v${ANY_TAG}` || exists(source);
    return isTag ? target.replace(/^(refs\/)?tags\//, "") : [];
  });
}

/** Whether a name may fit a filter. Only the text before the first wildcard of each is compared. */
function mayFit(tag: string, filter: string): boolean {
  const [name, start] = [tag, filter].map((text) => text.split(/\*|\[|.\?|\+/)[0]);
  return name.startsWith(start) || (tag.includes(ANY_TAG) && start.startsWith(name));
}

function runsOnTags(workflow: string, tags: readonly string[]): boolean {
  const triggers = TRIGGERS.exec(workflow)?.[0] ?? "";
  const filters = TAG_FILTER.exec(triggers)?.[1].replace(/^\[|\]$/g, "").match(/[^\s,"'-][^\s,"']*/g);
  if (filters) return filters.some((filter) => tags.some((tag) => mayFit(tag, filter)));
  return !/\bbranches:/.test(triggers) && /^$|\b(push|create)\b/.test(triggers) && TESTS_FOR_TAG.test(workflow);
}

/** The workflow that publishes on a tag that a push sends, by its path from the root, and the tags that have a name. */
export function publishingWorkflow(push: Run, context: RuleContext): { file: string; tags: string[] } | undefined {
  const { files } = context;
  const repository = repositoryOf(push, files);
  const tags = repository ? tagsPushed(push, repository, context) : [];
  if (!repository || !tags.length) return undefined;
  const { root } = repository;
  const workflows = WORKFLOW_FOLDERS.flatMap((folder) =>
    files.list(`${root}/${folder}`).map(({ name }) => `${folder}/${name}`).filter((path) => /\.ya?ml$/.test(path))
  );
  const file = [...workflows, ...OTHER_PIPELINES].find((path) => {
    const text = (attempt(() => files.read(`${root}/${path}`)) ?? "").replace(/(^| )#.*|\r/gm, "");
    return PUBLISHES.test(text) && runsOnTags(text, tags);
  });
  return file ? { file, tags: tags.filter((tag) => !tag.includes(ANY_TAG)) } : undefined;
}
