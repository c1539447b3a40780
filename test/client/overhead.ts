// What the hooks add to a whole tool call in the real client: the time from one request to the model to the next.
import { table } from "../../cli/output.ts";
import { median } from "../../tools/bench/measure.ts";
import { Project } from "../support/project.ts";
import { Bash, drive } from "./drive.ts";

const [ROUNDS, CALLS] = [5, 12];
const SET_UPS = { "no hooks": undefined, core: "core", "five profiles": "ops,quality,workflow,governance" };

using stack = new DisposableStack();
const cases = [];
for (const [name, profiles] of Object.entries(SET_UPS)) {
  const project = stack.use(new Project());
  if (profiles) await project.install("--profile", profiles);
  for (const agent of ["product-owner", "cloud-architect"]) {
    await project.belay("log-coordination", agent, "--agreement", "100");
  }
  cases.push({ name, project, times: [] });
}
for (let round = 0; round < ROUNDS; round++) {
  for (const { project, times } of cases) {
    const { requests, results } = await drive(project, Array(CALLS).fill(Bash("git status --short")));
    if (results.some(({ isError }) => isError)) throw new Error(`A call was stopped: ${JSON.stringify(results)}`);
    // The first call also starts the client's shell.
    for (let index = 2; index <= CALLS; index++) times.push(requests[index].at - requests[index - 1].at);
  }
}
const bare = median(cases[0].times);
console.log(table([
  ["A Bash call in the client", "ms", "added ms", "× no hooks"],
  ...cases.map((
    { name, times },
  ) => [name, median(times).toFixed(0), (median(times) - bare).toFixed(0), (median(times) / bare).toFixed(2)]),
]));
