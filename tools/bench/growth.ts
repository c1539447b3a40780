import type { JsonObject } from "../../lib/text/json.ts";
import { median, race, ratio } from "./measure.ts";
import { bash, passing, Site } from "./site.ts";

const ROUNDS = 15;
const SIZES = [10, 100, 1000];

function repeat(count: number, item: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => item(index)).join("");
}

const SHAPES: Readonly<Record<string, (size: number) => JsonObject>> = {
  "commands in a list": (size) => bash(repeat(size, (n) => `git log -${n + 1} | head; `)),
  "files named": (size) => bash(`rm ${repeat(size, (n) => `notes-${n}.txt `)}`),
  "words from braces": (size) => bash(`touch ${"{0..9}".repeat(Math.log10(size))}.txt`),
  "files from a glob": (size) => bash(`cat data/${size}/*/*.txt`),
  "turns of a loop": (size) => bash(`for n in ${repeat(size, (n) => `${n} `)}; do wc -l "part-$n"; done`),
  "branches of a case": (size) => bash(`case $1 in ${repeat(size, (n) => `${n}) x=${n};; `)} esac; echo $x`),
  "KB in a heredoc": (size) => bash(`cat > notes.md <<END\n${`${"word ".repeat(199)}$PWD\n`.repeat(size)}END`),
  "10 KB in a Write": (size) => ({
    tool_name: "Write",
    tool_input: { file_path: "notes.md", content: "some text\n".repeat(1000 * size) },
  }),
};

/** What a passing call costs as it grows tenfold, and tenfold again. */
export function growth(): string[][] {
  using site = new Site().serving();
  for (const size of SIZES) {
    for (let n = 0; n < size; n++) site.write(`data/${size}/${n % 10}/${n}.txt`, "");
  }
  return [
    ["How many", "10: ms", "100: × that", "1000: × that"],
    ...Object.entries(SHAPES).map(([name, shape]) => {
      const [usual, ...larger] = race(SIZES.map((size) => passing(site.given(shape(size)))), ROUNDS);
      return [name, median(usual).toFixed(0), ...larger.map((times) => ratio(times, usual))];
    }),
  ];
}
