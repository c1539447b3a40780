// Usage: bench.ts [PART]...
import { table } from "../cli/output.ts";
import { calls } from "./bench/calls.ts";
import { elsewhere } from "./bench/elsewhere.ts";
import { fleet } from "./bench/fleet.ts";
import { growth } from "./bench/growth.ts";
import { history } from "./bench/history.ts";
import { falseMasks, maskedCalls, masking } from "./bench/masking.ts";
import { memory } from "./bench/memory.ts";
import { start } from "./bench/start.ts";
import { tdd } from "./bench/tdd.ts";
import { undo } from "./bench/undo.ts";

const PARTS = { calls, start, elsewhere, memory, growth, history, undo, masking, maskedCalls, falseMasks, tdd, fleet };

for (const [name, measure] of Object.entries(PARTS)) {
  if (!Deno.args.length || Deno.args.includes(name)) console.log(`${table(await measure())}\n`);
}
