import { localMinute } from "../../lib/text/format.ts";
import { html, type Markup } from "./html.ts";
import { type Kind, kindOf, KINDS, type Stop } from "./stops.ts";

/** A length of time for one column. */
interface Unit {
  name: string;
  days: number;
  /** The start of the column that holds a time, or of the one so many after it. It follows the local calendar. */
  start(time: Date, after: number): Date;
  label: Intl.DateTimeFormatOptions;
}

const DAY = 86_400_000;
const [FEWEST_COLUMNS, MOST_COLUMNS, LABELS] = [12, 72, 6];
const DATE = { month: "short", day: "numeric" } as const;
const dayAfter = (time: Date, days: number): Date =>
  new Date(time.getFullYear(), time.getMonth(), time.getDate() + days);

const UNITS: readonly Unit[] = [
  {
    name: "hour",
    days: 1 / 24,
    start: (time, after) => new Date(new Date(time).setMinutes(0, 0, 0) + after * 3_600_000),
    label: { weekday: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23" },
  },
  { name: "day", days: 1, start: dayAfter, label: DATE },
  { name: "week", days: 7, start: (time, after) => dayAfter(time, 7 * after - (time.getDay() + 6) % 7), label: DATE },
  {
    name: "month",
    days: 31,
    start: (time, after) => new Date(time.getFullYear(), time.getMonth() + after),
    label: { month: "short", year: "numeric" },
  },
];

/** How many there are of each kind, in the page's order. Kinds with none are left out. */
export function countsOf(kinds: readonly Kind[]): [Kind, number][] {
  const grouped = Map.groupBy(kinds, (kind) => kind);
  return (Object.keys(KINDS) as Kind[]).flatMap((kind) =>
    grouped.has(kind) ? [[kind, grouped.get(kind)?.length ?? 0]] : []
  );
}

/** The counts in words. */
export function inWords(kinds: readonly Kind[]): string {
  return countsOf(kinds).map(([kind, count]) => `${count} ${KINDS[kind].toLowerCase()}`).join(", ") || "none";
}

/** A bar with a stretch for each kind. `full` is the count that fills its track. */
export function bar(kinds: readonly Kind[], full: number): Markup {
  const stretches = countsOf(kinds).map(([kind, count]) => html`<i class="${kind}" style="flex:${count}"></i>`);
  return html`<span class="bar" style="--share:${(100 * kinds.length / full).toFixed(1)}%">${stretches}</span>`;
}

/** A round number, with a whole half, that is at least this. */
function ceilingOf(count: number): number {
  const step = 10 ** Math.floor(Math.log10(Math.max(count / 2, 1)));
  return 2 * step * Math.max(1, Math.ceil(count / 2 / step));
}

/** Stops over time, as columns that filter the list. */
export function chart(stops: readonly Stop[]): Markup {
  const timed = stops.map((stop) => ({ time: Date.parse(stop.time), kind: kindOf(stop) })).filter(({ time }) => time);
  if (!timed.length) return html``;
  const times = timed.map(({ time }) => time).sort((a, b) => a - b);
  const [first, last] = [times[0], new Date(times[times.length - 1])];
  const unit = UNITS.find(({ days }) => (last.getTime() - first) / DAY / days < MOST_COLUMNS - 2) ?? UNITS[3];
  const starts = [unit.start(last, 1)];
  while (starts.length <= FEWEST_COLUMNS || (starts[0].getTime() > first && starts.length <= MOST_COLUMNS)) {
    starts.unshift(unit.start(last, 1 - starts.length));
  }
  const columns = starts.slice(0, -1).map((start, at) => {
    const [from, to] = [start.getTime(), starts[at + 1].getTime()];
    return { start, from, to, kinds: timed.filter(({ time }) => time >= from && time < to).map(({ kind }) => kind) };
  });
  const top = ceilingOf(Math.max(...columns.map(({ kinds }) => kinds.length)));
  const format = new Intl.DateTimeFormat("en-GB", unit.label);
  const buttons = columns.map(({ start, from, to, kinds }, at) => {
    const name = `${unit.name} from ${localMinute(start.toISOString()).replace(" 00:00", "")}`;
    const title = `The ${name}: ${inWords(kinds)}`;
    const label = at % Math.ceil(columns.length / LABELS) === 0 && html`<small>${format.format(start)}</small>`;
    const filter = JSON.stringify({ from, to, name });
    const column = [bar(kinds, top), label];
    return html`<button data-filter="${filter}" title="${title}" aria-label="${title}">${column}</button>`;
  });
  const axis = [top, top / 2, 0].map((count) => html`<small>${count}</small>`);
  return html`
    <section>
      <h2>Over time <small>by ${unit.name}</small></h2>
      <div class="chart">
        <div class="axis">${axis}</div>
        <div class="columns">${buttons}</div>
      </div>
    </section>
  `;
}
