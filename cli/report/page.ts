import type { AlwaysApproved } from "../../lib/audit/always-approved.ts";
import type { Standing } from "../../lib/profiles/ops/budgets.ts";
import { clip, localMinute } from "../../lib/text/format.ts";
import { sha256 } from "../../lib/text/hash.ts";
import { mapTexts } from "../../lib/text/json.ts";
import { withControlsSpelled } from "../../lib/text/terminal.ts";
import type { Summary } from "../../lib/undo/summary.ts";
import { VERSION } from "../../lib/version.ts";
import { chart, countsOf } from "./chart.ts";
import { dataElement, html, type Markup, verbatim } from "./html.ts";
import SCRIPT from "./list.js" with { type: "text" };
import STYLE from "./page.css" with { type: "text" };
import { type Kind, kindOf, KINDS, type Stop } from "./stops.ts";
import { approvedEveryTime, budgets, byHost, byRule, bySession, undoable } from "./tables.ts";

/** All that a page shows. Its text is redacted. A part that is absent gets no section. */
export interface Report {
  title: string;
  /** One sentence on what it was made from. */
  source: string;
  made: string;
  /** Oldest first. */
  stops: Stop[];
  /** Nothing really happened: the stops are those that past calls would have met. */
  hypothetical?: boolean;
  alwaysApproved?: AlwaysApproved[];
  budgets?: Standing[];
  undoable?: Summary[];
  /** What could not be read. */
  faults: string[];
}

/** How each page starts, and so how one is known. */
export const SIGNATURE = "<!doctype html><!-- belay report -->";
const LONGEST_CALL = 4000;

function tiles({ stops, hypothetical }: Report): Markup {
  const always: Kind[] = hypothetical ? ["deny", "ask"] : ["deny", "ask", "allowed", "warn"];
  const counts = new Map([...always.map((kind): [Kind, number] => [kind, 0]), ...countsOf(stops.map(kindOf))]);
  const buttons = [...counts].map(([kind, count]) => {
    const name = KINDS[kind].toLowerCase();
    const caption = html`<span><i class="${kind}"></i>${hypothetical ? `Would be ${name}` : KINDS[kind]}</span>`;
    const filter = JSON.stringify({ kind, name });
    return html`<button data-filter="${filter}"><b>${count.toLocaleString("en")}</b>${caption}</button>`;
  });
  return html`<div class="tiles">${buttons}</div>`;
}

/** The list's data, newest first. The same reasons and folders come thousands of times, so each text is stored once. */
function listData({ stops, hypothetical }: Report): unknown {
  const rows = stops.toReversed().map(({ time, call, ...rest }) => ({
    ...rest,
    at: Date.parse(time) || 0,
    time: localMinute(time),
    call: call.length > LONGEST_CALL ? `${clip(call, LONGEST_CALL)} [cut here: see belay log --json]` : call,
  }));
  const texts = new Map<string, number>();
  const indexed = mapTexts(rows, (text) => `${texts.get(text) ?? texts.set(text, texts.size).size - 1}`);
  return { kinds: KINDS, hypothetical, texts: [...texts.keys()].map(withControlsSpelled), rows: indexed };
}

function stopSections(report: Report): Markup {
  const { stops } = report;
  if (!stops.length) {
    return html`
      <section>
        <p class="empty">No rule has objected to anything.</p>
      </section>
    `;
  }
  return html`${chart(stops)}<div class="pair">${byRule(stops)}${bySession(stops)}</div>`;
}

const LIST = html`
  <section id="calls">
    <h2>Calls <small id="count" aria-live="polite"></small></h2>
    <div class="controls">
      <input id="search" type="search" placeholder="Search calls, rules and reasons" aria-label="Search">
      <span id="filters"></span>
    </div>
    <div id="list"></div>
    <button id="more" hidden>Show more</button>
    <noscript><p class="empty">The list needs JavaScript. <kbd>belay log</kbd> shows it too.</p></noscript>
  </section>
`;

/** The whole page. Its security policy lets it load nothing, and run no script but its own. */
export async function pageOf(report: Report): Promise<string> {
  const { title, source, made, stops, faults } = report;
  const hash = Uint8Array.fromHex(await sha256(SCRIPT)).toBase64();
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'`;
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const hosts = stops.some(({ host }) => host) && byHost(stops);
  const approved = !!report.alwaysApproved?.length && approvedEveryTime(report.alwaysApproved);
  const state = [
    hosts,
    approved,
    report.undoable && undoable(report.undoable),
    report.budgets && budgets(report.budgets),
  ];
  const list = stops.length > 0 && [LIST, dataElement("data", listData(report)), verbatim("script", SCRIPT)];
  const notices = faults.map((fault) => html`<p class="fault">${fault}</p>`);
  const page = html`
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Belay report: ${title}</title>
        ${verbatim("style", STYLE)}
      </head>
      <body>
        <header>
          <small>Belay report</small>
          <h1>${title}</h1>
          <p>${source}</p>
        </header>
        <main>
          ${notices} ${tiles(report)} ${stopSections(report)}
          <div class="pair">${state}</div>
          ${list}
        </main>
        <footer>Made by Belay ${VERSION} on ${localMinute(made)}. Times are in ${zone}. Secrets are redacted.</footer>
      </body>
    </html>
  `;
  return SIGNATURE + page.markup;
}
