/** Cuts text to a length, marking the cut. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).toWellFormed()}…`;
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A UTC time to the second, such as `2026-01-05T09:00:00Z`. */
export function timestamp(time: Date | number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}

function localIso(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString();
}

/** The local time of day, as `09:00:00`. */
export function localTime(time: Date): string {
  return localIso(time).slice(11, 19);
}

/** The local date, as `2026-01-05`. */
export function localDate(time: Date): string {
  return localIso(time).slice(0, 10);
}

/** A stored time as the local date and minute, `2026-01-05 09:00`; empty if it is no time. */
export function localMinute(time: string): string {
  return Number.isNaN(Date.parse(time)) ? "" : localIso(new Date(time)).slice(0, 16).replace("T", " ");
}

/** A count with its noun: `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b and c", or "a, b, c and 5 more". */
export function firstFew(names: readonly string[], most = 3): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}

/** Quotes a word for a POSIX shell, where it needs it. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./^~\uE000\uE001-]+$/.test(word) && word[0] !== "~" ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The words of a space-separated table. */
export function words(table: string): string[] {
  return table.trim().split(/\s+/);
}

/** Turns any text into a safe file name. */
export function fileName(text: string): string {
  return text.replace(/[^\w.-]|^\./g, "_").slice(0, 120) || "_";
}
