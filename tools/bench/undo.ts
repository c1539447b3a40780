import { shellQuote } from "../../lib/text/format.ts";
import { DIST } from "../build/deno.ts";
import { median, ratio, runOnce } from "./measure.ts";
import { bash, passing, Site } from "./site.ts";

const ROUNDS = 7;
const SIZES = [10, 1000, 10_000];
const STORE = ".claude/belay/undo";

/** What the undo hook costs in a fresh process, by the number of 2 KB files that a call would delete. */
export function undo(): string[][] {
  using site = new Site();
  // Whether the guards ask is beside the point here.
  site.write(".claude/belay.yaml", "rules:\n  - { id: fs.recursive-delete, decision: off }\n");
  const fill = (folder: string, size: number): void => {
    for (let n = 0; n < size; n++) {
      site.write(`${folder}/${n % 100}/${n}.txt`, `${folder} ${n}\n`.padEnd(2048, "text "));
    }
  };
  for (const size of SIZES) fill(`committed-${size}`, size);
  site.run("git add committed-*; git -c user.name=Bench -c user.email=bench@example.com -c gc.auto=0 commit -qm files");
  for (const size of SIZES) fill(`untracked-${size}`, size);
  const guards = `exec ${shellQuote(`${DIST}/belay`)} run bash-guard file-guard`;
  const row = (name: string, command: string, rounds = ROUNDS): string[] => {
    const [without, within] = [guards, `${guards} undo`].map((hooks) => passing(site.given(bash(command), hooks)));
    const [usual, kept]: number[][] = [[], []];
    for (let round = 0; round < rounds; round++) {
      // Otherwise each round but the first would find its copies already made.
      site.run(`rm -rf ${STORE}`);
      usual.push(runOnce(without).ms);
      kept.push(runOnce(within).ms);
    }
    return [name, ...[usual, kept].map((times) => median(times).toFixed(0)), ratio(kept, usual)];
  };
  return [
    ["The call deletes", "Guards: ms", "With undo: ms", "× guards"],
    row("nothing", "git status && npm test > new.log", 5 * ROUNDS),
    ...SIZES.map((size) => row(`${size} untracked files`, `rm -r untracked-${size}`)),
    ...SIZES.map((size) => row(`${size} files that git has`, `rm -r committed-${size}`)),
  ];
}
