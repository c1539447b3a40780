import { median, memoryOf, runOnce } from "./measure.ts";
import { bash, CALLS, withAllProfiles } from "./site.ts";

const MARKS = [100, 1000, 5000, 10_000, 15_000, 20_000];

/** The resident process over a long session. No two commands are alike, and one call in fifty is denied. */
export function memory(): string[][] {
  using site = withAllProfiles();
  const [{ pid }] = site.residents;
  const { before: _, ...contender } = site.given({});
  let count = 0;
  const rows = MARKS.map((mark) => {
    const times: number[] = [];
    for (; count < mark; count++) {
      const command = count % 50 ? `grep -n word${count} docs/notes.md | head -${count}` : `git clean -f d${count}`;
      const event = { hook_event_name: "PreToolUse", session_id: `s${count >> 9}`, tool_use_id: `c${count}` };
      const call = count % 4 === 1 ? CALLS.Edit : bash(command);
      Deno.writeTextFileSync(contender.input, JSON.stringify({ ...event, cwd: site.dir, ...call }));
      times.push(runOnce(contender).ms);
    }
    const pids = site.residents.map((one) => one.pid);
    if (!pids.includes(pid)) throw new Error(`The resident process did not last for ${mark} calls.`);
    return [String(mark), median(times).toFixed(1), memoryOf(pid).toFixed(0), String(pids.length)];
  });
  return [["Calls, five profiles", "ms", "MB", "processes"], ...rows];
}
