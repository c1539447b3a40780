import type { PlaceKind } from "../programs/description.ts";

/** What one program is pointed at, as `{ context: "prod", namespace: "shop" }`. A name may hold unknown marks. */
export type Site = Partial<Record<PlaceKind, string>>;

/**
 * The place that a run acts on: its own site, then those of the programs that carry it there, innermost first.
 * `ssh web psql -d shop` has the sites `{ database: "shop" }` and `{ host: "web" }`. The first may be empty.
 */
export type Target = readonly Site[];

/** What is at stake in a place. Most places are of neither class. */
export type PlaceClass = "production" | "disposable";

/** Name patterns for each class, as a policy's `places:` gives them. */
export type PlaceLists = Partial<Record<PlaceClass, string[]>>;
