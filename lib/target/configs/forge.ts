import { readGitConfig } from "../../git/config.ts";
import { findRepository } from "../../git/repository.ts";
import { readAddress } from "../address.ts";
import type { Lookup } from "../lookup.ts";
import type { Site } from "../types.ts";

/** The order in which gh prefers remotes, unless `gh repo set-default` has chosen one. */
const USUAL_REMOTES = ["upstream", "github", "origin"];

/** The `owner/name` in a URL, or in `git@host:owner/name.git`. */
function repositoryAt(url: string): string | undefined {
  const path = url.includes("://") ? readAddress(url).path : /^[^/]+:(.*)/.exec(url)?.[1];
  return path?.split("/").slice(0, 2).join("/").replace(/\.git$/, "");
}

function fromOperands([group, ...rest]: readonly string[]): string | undefined {
  if (group === "api") return /^\/?repos\/([\w.-]+\/[\w.-]+)/.exec(rest[0] ?? "")?.[1];
  const subject = rest[1] ?? "";
  if (/^https?:\/\//.test(subject)) return repositoryAt(subject);
  return group === "repo" && /^[\w.-]+(\/[\w.-]+)?$/.test(subject) ? subject : undefined;
}

function fromRemotes({ run, context }: Lookup): string | undefined {
  const repository = run.remote ? undefined : findRepository(context.files, run.cwd);
  if (!repository) return undefined;
  const config = readGitConfig(context, repository);
  const remotes = config.settings.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const chosen = remotes.filter((name) => config.get(`remote.${name}.gh-resolved`));
  const url = [...chosen, ...USUAL_REMOTES, ...remotes].map((name) => config.get(`remote.${name}.url`)).find(Boolean);
  return url && repositoryAt(url);
}

/** The repository that a forge's client acts on. */
export function forge(named: Site, lookup: Lookup): Site {
  const given = named.repository && (repositoryAt(named.repository) ?? named.repository);
  return { ...named, repository: fromOperands(lookup.run.line.operands) ?? given ?? fromRemotes(lookup) };
}
