import { attempt } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";

/** The file that wires Belay into a client, for each kind of installation. */
export interface WiringFiles {
  project: string;
  user: string;
  managed: string;
}

/** Every command that Belay wires into these clients starts so, and no other is ever touched. */
export const MARK = "export BELAY_WIRING=";

/** Whether one of the files holds Belay's wiring. */
export function isWiredIn(paths: readonly string[], { files }: Pick<Surroundings, "files">): boolean {
  return paths.some((path) => attempt(() => files.read(path))?.includes(MARK));
}

/** The folder of an administrator's files, on this system. */
export function managedFolder(linux: string, mac: string): string {
  return Deno.build.os === "darwin" ? `/Library/Application Support/${mac}` : `/etc/${linux}`;
}
