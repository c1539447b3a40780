import { basename } from "@std/path";
import type { AlwaysApproved } from "../../lib/audit/always-approved.ts";
import type { Standing } from "../../lib/profiles/ops/budgets.ts";
import { clip, counted, localMinute } from "../../lib/text/format.ts";
import type { Summary } from "../../lib/undo/summary.ts";
import { bar, inWords } from "./chart.ts";
import { html, type Markup } from "./html.ts";
import { interrupts, type Kind, kindOf, type Stop } from "./stops.ts";

interface Ranked {
  filter: Record<string, string>;
  name: string;
  note: string;
  kinds: Kind[];
}

const [RANKED, MOST_RANKED, FILES] = [7, 200, 3];

function section(title: string, note: string, body: Markup | Markup[]): Markup {
  return html`<section><h2>${title} <small>${note}</small></h2>${body}</section>`;
}

/** The first items, and the rest behind a disclosure. */
function folded(items: readonly Markup[]): Markup {
  const rest = items.slice(RANKED);
  const more = rest.length > 0 && html`<details class="rest"><summary>${rest.length} more</summary>${rest}</details>`;
  return html`${items.slice(0, RANKED)}${more}`;
}

/** A name over a note. Each is cut to one line, and shown whole under the pointer. */
function label(name: string, note: string): Markup {
  return html`<span><code title="${name}">${name}</code><small title="${note}">${note}</small></span>`;
}

function ranking(title: string, noun: string, all: readonly Ranked[]): Markup {
  const stopsOf = ({ kinds }: Ranked): number => kinds.filter(interrupts).length;
  const top = all.toSorted((a, b) => stopsOf(b) - stopsOf(a) || b.kinds.length - a.kinds.length).slice(0, MOST_RANKED);
  const full = Math.max(...top.map(({ kinds }) => kinds.length));
  const rows = top.map(({ filter, name, note, kinds }) => {
    const chosen = JSON.stringify({ ...filter, name: `${noun} ${name}` });
    const cells = html`${label(name, note)}${bar(kinds, full)}<b>${kinds.length}</b>`;
    return html`<button class="ranked" data-filter="${chosen}" title="${inWords(kinds)}">${cells}</button>`;
  });
  return section(title, counted(all.length, noun), folded(rows));
}

/** The rules, with those that hold up most work first. */
export function byRule(stops: readonly Stop[]): Markup {
  const rules = [...Map.groupBy(stops.flatMap(({ causes }) => causes), ({ rule }) => rule)].map(([rule, causes]) => ({
    filter: { rule },
    name: rule,
    note: clip(causes[causes.length - 1].reason, 200),
    kinds: causes.map(({ kind }) => kind),
  }));
  return ranking("Rules that interrupt most", "rule", rules);
}

/** The sessions, with those that were held up most first. */
export function bySession(stops: readonly Stop[]): Markup {
  const sessions = [...Map.groupBy(stops, ({ session }) => session)].map(([session, own]) => {
    const { time, client, host, where } = own[own.length - 1];
    const note = [localMinute(time), host, client, where && basename(where)].filter(Boolean).join(" · ");
    return { filter: { session }, name: clip(session, 19) || "unknown", note, kinds: own.map(kindOf) };
  });
  return ranking("By session", "session", sessions);
}

/** The hosts of a fleet, with those that were held up most first. */
export function byHost(stops: readonly Stop[]): Markup {
  const hosts = [...Map.groupBy(stops, ({ host = "" }) => host)].map(([host, own]) => (
    { filter: { host }, name: host, note: `Last at ${localMinute(own[own.length - 1].time)}`, kinds: own.map(kindOf) }
  ));
  return ranking("By host", "host", hosts);
}

/** The rules whose every ask was approved, with the command that relaxes each. */
export function approvedEveryTime(rules: readonly AlwaysApproved[]): Markup {
  const rows = rules.map(({ rule, asks, relax }) =>
    html`<div class="kept">${label(rule, `${counted(asks, "ask")}, all approved`)}<kbd>${relax}</kbd></div>`
  );
  return section("Approved every time", counted(rows.length, "rule"), folded(rows));
}

/** The budgets of which some is used. */
export function budgets(standings: readonly Standing[]): Markup {
  const rows = standings.map(({ service, budget, used, limit, window, nextAllowed, hosts }) => {
    const next = nextAllowed && `next ${localMinute(nextAllowed)}`;
    const note = [`${budget}s in ${window}`, next, hosts?.join(", ")].filter(Boolean).join(" · ");
    const spent = bar(Array<Kind>(used).fill(used < limit ? "ask" : "deny"), Math.max(used, limit));
    const cells = html`${label(service, note)}<span class="track">${spent}</span><b>${used}/${limit}</b>`;
    return html`<div class="ranked">${cells}</div>`;
  });
  return section("Budgets in use", "", rows.length ? folded(rows) : html`<p class="empty">No budget is in use.</p>`);
}

/** The calls that `belay undo` can take back, newest first. */
export function undoable(calls: readonly Summary[]): Markup {
  const rows = calls.map(({ id, time, call, files }) => {
    const paths = files.filter(({ now }) => now !== "same").map(({ path }) => path);
    const named = paths.slice(0, FILES).join(", ") + (paths.length > FILES ? ` and ${paths.length - FILES} more` : "");
    return html`<div class="kept">${label(call, `${localMinute(time)} · ${named}`)}<kbd>belay undo ${id}</kbd></div>`;
  });
  const empty = html`<p class="empty">Nothing that a call destroyed is waiting to be restored.</p>`;
  return section("Can be undone", rows.length ? counted(rows.length, "call") : "", rows.length ? folded(rows) : empty);
}
