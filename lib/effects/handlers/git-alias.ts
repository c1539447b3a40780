import type { GitConfig } from "../../git/config.ts";
import { normalKey, splitWords } from "../../git/config-syntax.ts";
import type { Call } from "../call.ts";
import { configsOf, gitFolder, gitVariables, globalArguments, namedGitDir, repositoryOf } from "../git-run.ts";

// No alias can replace these, so the config need not be read for them.
const BUILT_IN = new Set(
  `add branch checkout clean clone commit config diff fetch grep log ls-files merge pull push rebase remote reset restore
  rev-parse show stash status switch tag worktree`.split(/\s+/),
);

/** An alias is `alias.NAME` in any case, or `alias.NAME.command` in that very case. */
function aliasIn({ settings }: GitConfig, name: string): string | undefined {
  const keys = [normalKey(`alias.${name}`), `alias.${name}.command`];
  return settings.findLast(({ key }) => keys.includes(key))?.value ?? undefined;
}

/** A shell alias starts at the top of the checkout, and inherits git's options through variables. */
function runInShell(call: Call, code: string, args: readonly string[]): string {
  const { run, analysis } = call;
  const repository = repositoryOf(run, analysis.files);
  const env = gitVariables(run, analysis.env);
  if (repository && namedGitDir(run)) env.GIT_DIR = repository.gitDir;
  return call.script(args.length ? `${code} "$@"` : code, {
    cwd: repository?.root ?? gitFolder(run),
    env,
    params: ["sh", ...args],
  });
}

// Git refuses an alias that leads back to itself, and a shell alias that does would never end.
const expanding = new WeakMap<object, Set<string>>();

/** Follows what git runs for a subcommand that is an alias. */
export function followAlias(call: Call, name: string): string | undefined {
  const { run, analysis } = call;
  if (BUILT_IN.has(name)) return undefined;
  const aliases = new Set(configsOf(run, analysis).flatMap((config) => aliasIn(config, name) || []));
  const open = expanding.get(analysis) ?? new Set<string>();
  const invocation = JSON.stringify([gitFolder(run), name, ...aliases]);
  if (!aliases.size || open.has(invocation)) return undefined;
  expanding.set(analysis, open.add(invocation));
  try {
    const args = call.rest(0).slice(1);
    return [...aliases].map((alias) =>
      alias[0] === "!"
        ? runInShell(call, alias.slice(1), args)
        : call.start(["git", ...globalArguments(run), ...splitWords(alias), ...args])
    ).join("");
  } finally {
    open.delete(invocation);
  }
}
