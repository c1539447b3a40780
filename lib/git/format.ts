// The extensions are git's own: https://git-scm.com/docs/git-config#Documentation/git-config.txt-extensions
import { resolve } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { isTrue, parseConfig } from "./config-syntax.ts";

/** Where git keeps a checkout's own files, and those that all worktrees share. */
export interface GitFolders {
  gitDir: string;
  /** Holds the config, objects and refs that worktrees share. */
  commonDir: string;
}

/** How a repository is stored. */
export interface RepositoryFormat {
  /** The length of an object id: 20 bytes for SHA-1, 32 for SHA-256. */
  idBytes: number;
  /** Undefined for a storage that Belay does not know. */
  refStorage: "files" | "reftable" | undefined;
  /** The folder that holds the shared refs. */
  refsDir: string;
  hasWorktreeConfig: boolean;
  /** The settings that Belay does not know. With any, it does not rely on the repository's objects. */
  unknown: string[];
}

const ANY = /^/;
const KNOWN_EXTENSIONS = new Map([
  ["compatobjectformat", ANY],
  ["noop", ANY],
  ["noop-v1", ANY],
  ["objectformat", /^sha(1|256)$/],
  ["partialclone", ANY],
  ["preciousobjects", ANY],
  ["refstorage", /^(files|reftable)(:\/\/|$)/],
  ["relativeworktrees", ANY],
  ["submodulepathconfig", ANY],
  ["worktreeconfig", ANY],
]);

/** A repository's format. Git takes it from the repository's own config file, and follows no include for it. */
export function formatOf(files: Files, { commonDir }: Pick<GitFolders, "commonDir">): RepositoryFormat {
  const { settings } = parseConfig(attempt(() => files.read(`${commonDir}/config`)) ?? "");
  const values = new Map(settings.map(({ key, value }) => [key, value]));
  const version = Number(values.get("core.repositoryformatversion") ?? 0);
  const unknown = version > 1 ? [`core.repositoryformatversion = ${version}`] : [];
  for (const [key, value] of values) {
    const name = /^extensions\.(.*)/.exec(key)?.[1];
    // In version 0, git passes over an extension that it does not know.
    if (name && version > 0 && !KNOWN_EXTENSIONS.get(name)?.test(value ?? "")) {
      unknown.push(`${key} = ${value ?? "true"}`);
    }
  }
  const [storage, folder = "."] = (values.get("extensions.refstorage") ?? "files").split(/:\/\/(.*)/);
  return {
    idBytes: values.get("extensions.objectformat") === "sha256" ? 32 : 20,
    refStorage: storage === "files" || storage === "reftable" ? storage : undefined,
    refsDir: resolve(commonDir, folder),
    hasWorktreeConfig: isTrue(values.get("extensions.worktreeconfig")),
    unknown,
  };
}
