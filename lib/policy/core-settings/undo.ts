import { paths } from "../patterns.ts";
import { duration, flag, number } from "../shape.ts";

const RELAXES = ["undo.cannot-keep"];

/** Settings of the undo hook. */
export const UNDO_SETTINGS = {
  "undo": {
    keep_for: duration("How long the copies of a call are kept.", 14 * 86_400),
    total_mb: number("Megabytes that all copies may take. The oldest calls make room.", [1, 1_000_000], 1000),
    call_mb: number("Megabytes that are copied for one call. Past that, Belay asks.", [1, 2000], 200),
    call_files: number("Files that are kept for one call. Past that, Belay asks.", [1, 1_000_000], 20_000),
    edits: flag("Also keep a file before an edit tool replaces some text in it.", false),
    skip: { ...paths("Paths that are never kept, besides temp, regenerable and secret ones."), relaxes: RELAXES },
  },
};
