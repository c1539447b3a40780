import type { Surroundings } from "../effects/analysis.ts";

/** The path of a program in one of `folders`, or else on PATH. */
export function which(
  { env, files }: Pick<Surroundings, "env" | "files">,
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
