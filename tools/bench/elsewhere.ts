import { join } from "@std/path";
import { median, race, ratio } from "./measure.ts";
import { CALLS, passing, Site } from "./site.ts";

const ROUNDS = 500;

/** What the user's entry costs in a repository that has not opted in. */
export function elsewhere(): string[][] {
  using site = new Site();
  const cwd = join(site.root, "code/other");
  site.run("git init -q ../code/other");
  const commands = { "a bare shell": ":", "the user's entry": site.wired("PreToolUse", site.env.HOME) };
  const env = { ...site.env, CLAUDE_PROJECT_DIR: cwd };
  const times = race(
    Object.values(commands).map((text) => passing({ ...site.given(CALLS.Bash, text), cwd, env })),
    ROUNDS,
  );
  return [
    ["Where Belay is off", "ms", "× a bare shell"],
    ...Object.keys(commands).map((
      name,
      index,
    ) => [name, median(times[index]).toFixed(2), ratio(times[index], times[0])]),
  ];
}
