// Usage: bench.ts [start|growth|history]...
import { table } from "../cli/output.ts";
import { growth } from "./bench/growth.ts";
import { history } from "./bench/history.ts";
import { startUp } from "./bench/start.ts";

const PARTS: Readonly<Record<string, () => string[][] | Promise<string[][]>>> = { start: startUp, growth, history };

for (const [name, measure] of Object.entries(PARTS)) {
  if (!Deno.args.length || Deno.args.includes(name)) console.log(`${table(await measure())}\n`);
}
