import { join } from "@std/path";
import { shellQuote } from "../../lib/text/format.ts";
import { ROOT } from "../build/deno.ts";
import { type Contender, median, peakMemory, race, ratio } from "./measure.ts";
import { bash, passing, Site, withAllProfiles } from "./site.ts";

const ROUNDS = 80;
const PEER = join(ROOT, ".tools/cc-safety-net/dist/bin/cc-safety-net.js");
const FIFTY_RULES = Array.from(
  { length: 50 },
  (_, n) => `  - { id: team.r${n}, ${n % 2 ? `run: tool${n} deploy --prod` : `write: area${n}/`} }\n`,
).join("");

/** What a passing call costs, against an empty Deno script and against cc-safety-net. */
export function startUp(): string[][] {
  using core = new Site("core", { "empty.js": "" });
  using ruled = new Site("core", { ".claude/belay.yaml": `rules:\n${FIFTY_RULES}` });
  using all = withAllProfiles();
  const command = bash("git status --short && ls docs | head -5");
  const edit = { tool_name: "Edit", tool_input: { file_path: "docs/notes.md", old_string: "one", new_string: "two" } };
  const deno = `exec ${shellQuote(Deno.execPath())} run -q --no-config --no-lock --no-npm --no-remote empty.js`;
  const peer = `exec node ${shellQuote(PEER)} hook --coding-cli`;
  const cases: [name: string, contender: Contender, peer?: number][] = [
    ["empty Deno script", core.given(command, deno)],
    ["cc-safety-net, Bash", core.given(command, peer)],
    ["cc-safety-net, Edit", core.given(edit, peer)],
    ["core, Bash", core.given(command), 1],
    ["core, Edit", core.given(edit), 2],
    ["core and 50 own rules, Bash", ruled.given(command), 1],
    ["bash-guard alone", core.given(command, `exec ${shellQuote(join(ROOT, "dist/bash-guard"))}`), 1],
    ["five profiles, Bash", all.given(command), 1],
    ["five profiles, Edit", all.given(edit), 2],
  ];
  const times = race(cases.map(([, contender]) => passing(contender)), ROUNDS);
  return [
    ["A passing call", "ms", "× empty", "× cc-safety-net", "peak MB"],
    ...cases.map(([name, contender, peer], index) => [
      name,
      median(times[index]).toFixed(1),
      ratio(times[index], times[0]),
      peer ? ratio(times[index], times[peer]) : "",
      peakMemory(contender).toFixed(0),
    ]),
  ];
}
