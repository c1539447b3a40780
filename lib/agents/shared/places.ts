import type { Env } from "../../env.ts";
import { attempt } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";

/** The file that wires Belay into a client, for each kind of installation. */
export interface WiringFiles {
  project: string;
  user: string;
  managed: string;
}

/** Every command that Belay wires into these clients sets this variable to its level. No other is ever touched. */
export const MARK = "BELAY_WIRING=";

/** Whether one of the files holds Belay's wiring. */
export function isWiredIn(paths: readonly string[], { files }: Pick<Surroundings, "files">): boolean {
  return paths.some((path) => attempt(() => files.read(path))?.includes(MARK));
}

/** Whether a command sets a variable that matches, or one that moves the home folder with all its settings. */
export function setsAny(env: Env, names: RegExp): boolean {
  return Object.keys(env).some((name) => name === "HOME" || names.test(name));
}

/** The folder of an administrator's files, on this system. */
export function managedFolder(linux: string, mac: string): string {
  return Deno.build.os === "darwin" ? `/Library/Application Support/${mac}` : `/etc/${linux}`;
}
