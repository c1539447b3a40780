import type { Span } from "./spans.ts";
import { looksRandom } from "./plausible.ts";

const MARKER = /-----(BEGIN|END) [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,6}-----/g;
// A line of a key may follow a `\n` in a string, or a file name and a line number.
const RUN = /\\[nr]|[A-Za-z\d+/]+={0,2}/g;
const SHORTEST_LINE = 40;
/** What may lie between two lines of one key: a prefix, or the headers of an encrypted key. */
const WIDEST_GAP = 300;

function runsIn(text: string, from: number, to: number): Span[] {
  return [...text.slice(from, to).matchAll(RUN)].filter(([run]) => run[0] !== "\\")
    .map(({ 0: run, index }) => ({ start: from + index, end: from + index + run.length, name: "private-key" }));
}

/** The lines that follow one another from a marker, forwards or backwards. */
function chained(lines: Span[], marker: number): Span[] {
  const gap = (line: Span, index: number): number =>
    Math.abs(line.start - (lines[index - 1]?.start ?? marker)) - (line.end - line.start);
  const broken = lines.findIndex((line, index) => gap(line, index) > WIDEST_GAP);
  return broken < 0 ? lines : lines.slice(0, broken);
}

/** A key's last line is short. It is the one that ends a line of the text, between the last whole one and the marker. */
function lastLine(text: string, from: number, marker: number): Span[] {
  if (marker - from > 2 * WIDEST_GAP) return [];
  return runsIn(text, from, marker).filter(({ start, end }) =>
    end - start >= 4 && (end === marker - 1 || /^(?:[\r\n"']|\\[nr])/.test(text.slice(end, end + 2)))
  ).slice(0, 1);
}

/** The lines of each private key in a text, also if only its start or its end is there. The markers are left out. */
export function privateKeysIn(text: string): Span[] {
  if (!text.includes("PRIVATE KEY")) return [];
  const markers = [...text.matchAll(MARKER)];
  const linesIn = (from: number, to: number): Span[] =>
    runsIn(text, from, to).filter(({ start, end }) =>
      end - start >= SHORTEST_LINE && looksRandom(text.slice(start, end))
    );
  return markers.flatMap(({ 0: marker, 1: kind, index }, position) => {
    const after = index + marker.length;
    if (kind === "BEGIN") return chained(linesIn(after, markers[position + 1]?.index ?? text.length), after);
    const lines = chained(linesIn(markers[position - 1]?.index ?? 0, index).reverse(), index);
    return lines.length ? lines.concat(lastLine(text, lines[0].end, index)) : [];
  });
}
