import type { LooseObject } from "./git-objects.ts";
import type { Entry, Omission } from "./record.ts";
import type { Exposed } from "./exposure.ts";
import type { Threat } from "./threats.ts";

/** What is to be kept of a call. */
export interface Haul {
  /** What needs no copy. */
  entries: Entry[];
  /** What does. A file without its bytes is too large to hold in memory. */
  files: (Exposed & { bytes?: Uint8Array<ArrayBuffer> })[];
  objects: LooseObject[];
  omitted: Omission[];
  /** The omissions that a person should agree to. */
  lost: Omission[];
  /** Something is left out that the omissions do not name. */
  isPartial?: boolean;
  /** Whether this share of the time for keeping it has gone. */
  isPast(share: number): boolean;
}

/** Bytes in a megabyte, as the settings count them. */
export const MB = 1024 * 1024;

/** Notes that a path is not kept. */
export function omit(haul: Haul, { path, optional }: Pick<Threat, "path" | "optional">, why: string): void {
  haul.omitted.push({ path, why });
  if (!optional) haul.lost.push({ path, why });
}
