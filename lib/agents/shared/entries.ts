export const TIMEOUTS = { before: 60, other: 900 };
