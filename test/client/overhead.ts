// What the hooks add to a whole tool call in the real client: the time from one request to the model to the next.
import { table } from "../../cli/output.ts";
import { median, percentile } from "../../tools/bench/measure.ts";
import { FLOOR, PEER } from "../../tools/bench/site.ts";
import { Project } from "../support/project.ts";
import { Bash, drive } from "./drive.ts";

const [ROUNDS, CALLS] = [8, 25];

async function install(project, profiles) {
  await project.install("--profile", profiles);
  for (const agent of ["product-owner", "cloud-architect"]) {
    await project.belay("log-coordination", agent, "--agreement", "100");
  }
  await project.withResident();
}

const SET_UPS = {
  "no hooks"() {},
  "cc-safety-net"(project) {
    const hooks = [{ type: "command", command: PEER }];
    project.write(".claude/settings.json", { hooks: { PreToolUse: [{ matcher: "Bash", hooks }] } });
  },
  "two shells that only read"(project) {
    const entries = [{ hooks: [{ type: "command", command: FLOOR }] }];
    project.write(".claude/settings.json", { hooks: { PreToolUse: entries, PostToolUse: entries } });
  },
  core: (project) => install(project, "core"),
  "five profiles": (project) => install(project, "ops,quality,workflow,governance"),
};

using stack = new DisposableStack();
const cases = [];
for (const [name, setUp] of Object.entries(SET_UPS)) {
  const env = { BELAY_RESIDENT: "", PATH: Deno.env.get("PATH"), CC_SAFETY_NET_NO_UPDATE_CHECK: "1" };
  const project = stack.use(new Project({}, env));
  await setUp(project);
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
const added = cases.map(({ times }) => median(times) - median(cases[0].times));
const [, peer, floor] = added;
console.log(table([
  [
    "A Bash call in the client",
    "ms",
    "95th percentile: ms",
    "added ms",
    "× what the shells add",
    "× what cc-safety-net adds",
  ],
  ...cases.map(({ name, times }, index) => [
    name,
    ...[median(times), percentile(times, 0.95), added[index]].map((ms) => ms.toFixed(0)),
    ...[floor, peer].map((against) => (added[index] / against).toFixed(2)),
  ]),
]));
