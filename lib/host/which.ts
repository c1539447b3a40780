import type { Env } from "../env.ts";
import type { Files } from "./files.ts";

/** The path of a program in one of `folders`, or else on PATH. */
export function which(
  { env, files }: { env: Env; files: Files },
  name: string,
  folders: readonly string[] = [],
): string | undefined {
  const candidates = name.includes("/")
    ? [name]
    : [...folders, ...env.PATH?.split(":") ?? []].filter(Boolean).map((folder) => `${folder}/${name}`);
  return candidates.find((path) => {
    const found = files.stat(path);
    return found?.kind === "file" && found.executable;
  });
}
