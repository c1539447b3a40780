import type { PlaceKind } from "../programs/description.ts";

/** Names by their kind, as `{ context: "prod", namespace: "shop" }`. Commas part several. Unknown marks may be in them. */
export type Names = Partial<Record<PlaceKind, string>>;

/** What one program is pointed at. */
export interface Site extends Names {
  /** The program may reach something else, so these names cannot show that the place is disposable. */
  unsure?: boolean;
  /** A cluster that runs on this machine. */
  isLocalCluster?: boolean;
  /** The real path of `file`. */
  path?: string;
}

/**
 * The place that a run acts on: its own site, then those of the programs that carry it there, innermost first.
 * `ssh web psql -d shop` has the sites `{ database: "shop" }` and `{ host: "web" }`. The first may be empty.
 */
export type Target = readonly Site[];

/** What is at stake in a place. Most places are of neither class. */
export type PlaceClass = "production" | "disposable";

/** Name patterns for each class, as a policy's `places:` gives them. */
export type PlaceLists = Partial<Record<PlaceClass, string[]>>;
