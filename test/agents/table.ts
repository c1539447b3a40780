import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { ROOT } from "../support/project.ts";
import { json, SCENARIOS } from "./scenarios.ts";

/** What the table in docs/agents.md says of a scenario in a client. */
function documented(scenario, title) {
  const rows = Deno.readTextFileSync(join(ROOT, "docs/agents.md")).split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
  return rows.find((row) => row[1] === scenario)?.[rows.find((row) => row[1] === "Scenario").indexOf(title)];
}

/** Runs every scenario in a client. One that it `cannot` do must be marked so in the docs, and no other may be. */
export function testScenarios(agent) {
  for (const [scenario, run] of Object.entries(SCENARIOS)) {
    const why = agent.cannot?.[scenario];
    Deno.test(`${agent.title}: ${scenario}${why ? ` (it cannot: ${why})` : ""}`, async () => {
      if (!why) await run(agent);
      assertEquals(documented(scenario, agent.title), why ? "no" : "yes", "in docs/agents.md");
    });
  }
}

/** Runs a client with no trust but the user's own, and has `doctor` say the same of it as what happens. */
export async function assertDoctorAgrees(agent, project, holds) {
  await agent.drive(project, [agent.shell("touch denied")], { trust: [], mayFail: true });
  const { status } = (await json(project, "doctor")).findings.find(({ check }) => check === agent.name);
  const wasDenied = (await json(project, "log")).length > 0;
  assertEquals({ wasDenied, isOn: status === "ok" }, { wasDenied: holds, isOn: holds });
}

/** The three kinds of patch, and one of several files, as a client's writing tools. */
export function patchesFor(tool, turnFor) {
  const turn = (...lines) => turnFor(["*** Begin Patch", ...lines, "*** End Patch", ""].join("\n"));
  const change = ["@@", "-old", "+new"];
  return {
    [`${tool}, update`]: (path) => turn(`*** Update File: ${path}`, ...change),
    [`${tool}, delete`]: (path) => turn(`*** Delete File: ${path}`),
    [`${tool}, move`]: (path) => turn(`*** Update File: ${path}`, "*** Move to: moved.txt", ...change),
    [`${tool}, many`]: (path) => turn("*** Add File: added.txt", "+new", `*** Update File: ${path}`, ...change),
  };
}

/** Says that some tools are offered to one model only. */
export function onlyFor(model, tools) {
  return Object.fromEntries(Object.keys(tools).map((tool) => [tool, model]));
}
