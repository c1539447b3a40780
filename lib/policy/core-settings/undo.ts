/** Settings of the undo hook. */
export const UNDO_SETTINGS = { "undo": {} };
