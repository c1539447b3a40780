// Which repository on a forge a call reaches, and whether that is the project's own.
import { gitFolder } from "../../../effects/git-run.ts";
import type { Effect, McpUse, Run } from "../../../effects/types.ts";
import { isKnown } from "../../../effects/unknown.ts";
import { readGitConfig } from "../../../git/config.ts";
import { findRepository } from "../../../git/repository.ts";
import { attempt } from "../../../host/files.ts";
import { isWithin } from "../../../paths/pattern.ts";
import type { RuleContext } from "../../context.ts";
import { destinationsOf } from "../push.ts";
import { isForgeClient, isRequest } from "./api.ts";

/** A repository on a forge. Its path is `owner/name`. */
export interface Hosted {
  host?: string;
  path: string;
}

const ADDRESS = /^(?:(?:https?|ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/|[\w.-]+@([^/:]+):\/?)([^?#]+)/;
const PAGE_OF_REPOSITORY = /^([^/]+\/.+?)\/(?:-\/|(?:issues|pull|discussions)\/\d).*/;
const API_PATH = /^(?:https:\/\/[^/]+(?:\/api\/v\d)?)?\/?(?:repos\/([^/]+\/[^/?]+)|projects\/([^/]+%2f[^/?]+))/i;
/** Where each manifest says that its project is hosted. */
const HOME_IN_MANIFEST = {
  "go.mod": /^module ([\w.-]+)\/([\w.-]+\/[\w.-]+)/m,
  "package.json": /"repository":\s*(?:\{[^}]*?)?"[\w+]+:\/\/(?:git@)?([\w.-]+)\/([\w.-]+\/[\w.-]+)/,
  "Cargo.toml": /^repository\s*=\s*"https:\/\/([\w.-]+)\/([\w.-]+\/[\w.-]+)/m,
  "pyproject.toml": /^(?:repository|source)\s*=\s*"https:\/\/([\w.-]+)\/([\w.-]+\/[\w.-]+)/im,
};

function hosted(path: string | undefined, host?: string): Hosted | undefined {
  return path ? { host, path: path.replace(PAGE_OF_REPOSITORY, "$1").replace(/(\.git)?\/?$/, "") } : undefined;
}

function atAddress(address: string): Hosted | undefined {
  const [, urlHost, sshHost, path] = ADDRESS.exec(address) ?? [];
  return hosted(path, urlHost ?? sshHost);
}

/** The repositories of a folder's remotes, in the order in which `gh` prefers them. */
function remotesAt(folder: string, context: RuleContext): Hosted[] {
  const config = readGitConfig(context, isKnown(folder) ? findRepository(context.files, folder) : undefined);
  const names = config.settings.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const chosen = names.filter((name) => config.get(`remote.${name}.gh-resolved`));
  return [...new Set([...chosen, "upstream", "github", "origin", ...names])]
    .flatMap((name) => [...config.all(`remote.${name}.url`), ...config.all(`remote.${name}.pushurl`)])
    // An address such as `work:acme/shop` has an alias for its host.
    .flatMap((url) => atAddress(url) ?? hosted(/^[\w.-]+:(\w.+)/.exec(url)?.[1]) ?? []);
}

function reachedByRun(run: Run, context: RuleContext): Hosted | undefined {
  const { line, program } = run;
  if (program === "git") {
    const { remote, urls } = destinationsOf(run, context);
    return atAddress(urls[0] ?? remote);
  }
  if (!isForgeClient(run) && !isRequest(run)) return undefined;
  const host = program === "glab" ? "gitlab.com" : "github.com";
  if (isRequest(run)) {
    const [, onGitHub, onGitLab] = line.operands.map((word) => API_PATH.exec(word)).find(Boolean) ?? [];
    const path = onGitHub ?? onGitLab?.replace(/%2f/gi, "/");
    // The client fills in `{owner}` and `:owner`.
    if (path && !/[{:]/.test(path)) return hosted(path, host);
    if (!path && line.operands[1] !== "graphql") return undefined;
  }
  const named = line.value("--repo") ?? run.env.GH_REPO ?? context.env.GH_REPO;
  const byUrl = atAddress(line.operands[2] ?? "") ?? atAddress(named ?? "");
  const [, ownHost = host, path] = /^(?:([^/]+\.[^/]+)\/(?=.+\/))?(.+)/s.exec(named ?? "") ?? [];
  return byUrl ?? hosted(path, ownHost) ?? (run.remote ? undefined : remotesAt(run.cwd, context)[0]);
}

function reachedByTool({ texts }: McpUse): Hosted | undefined {
  const { owner, repo } = Object.fromEntries(texts);
  return owner && repo ? hosted(`${owner}/${repo}`, "github.com") : undefined;
}

/** The repository that a forge's client, a request to its API, a push or an MCP tool reaches, if that can be told. */
export function repositoryReached(effect: Effect, context: RuleContext): Hosted | undefined {
  const found = effect.kind === "run" ? reachedByRun(effect, context) : effect.kind === "mcp" && reachedByTool(effect);
  return found && isKnown(found.path) ? found : undefined;
}

function homesInManifests({ files, place }: RuleContext): Hosted[] {
  return Object.entries(HOME_IN_MANIFEST).flatMap(([file, pattern]) => {
    const [, host, path] = pattern.exec(attempt(() => files.read(`${place.project}/${file}`)) ?? "") ?? [];
    return hosted(path, host) ?? [];
  });
}

/** Whether a repository is a remote of the project, or of a repository within it in which the effect runs. */
export function isOwnRepository(reached: Hosted, effect: Effect, context: RuleContext): boolean {
  const { project } = context.place;
  const inner = effect.kind === "run" ? [gitFolder(effect)].filter((folder) => isWithin(folder, project)) : [];
  const remotes = [...new Set([project, ...inner])].flatMap((folder) => remotesAt(folder, context));
  // A clone of a mirror has no remote on the forge, so only its manifest tells which repository there is its own.
  const isMirror = !remotes.some(({ host }) => host === reached.host);
  // Hosts are not compared, and a path may have a prefix: a remote may go through an ssh alias or a proxy.
  return [...remotes, ...isMirror ? homesInManifests(context) : []]
    .some(({ path }) => `/${path}`.toLowerCase().endsWith(`/${reached.path}`.toLowerCase()));
}
