import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { offeredPacks } from "../../lib/policy/builtin.ts";
import { bash, Project, write } from "../support/project.ts";
import { assertReply, pinned, restoreOld } from "./pinned.ts";

const POLICY = ".claude/belay.yaml";
const CALLS = [bash("gh pr merge 7"), write("AGENTS.md")];

async function expectOfCalls(site, decision) {
  for (const event of CALLS) assertReply(await site.hooks("bash-guard file-guard", event), decision);
}

pinned("an upgrade offers the packs, and its policy meets none until it takes the line", async (site, release) => {
  await restoreOld(site, release, "default-install");
  const before = site.read(POLICY);
  const { stdout } = await site.install();
  assertEquals(site.read(POLICY), before);
  const inForce = (await site.report("rules")).map(({ id }) => id.split(".")[0]);
  assertEquals(offeredPacks().filter((name) => inForce.includes(name)), []);
  await expectOfCalls(site, "pass");

  site.write(POLICY, `${before}${/packs: \[.*\]/.exec(stdout)[0]}\n`);
  await expectOfCalls(site, "ask");
  assert(!(await site.install()).stdout.includes("packs"));
});

Deno.test("a project with no policy meets no offered pack, and a new policy lists them all", async () => {
  using project = new Project();
  for (const event of CALLS) assertEquals(await project.verdicts(event), []);
  assertStringIncludes((await project.install()).stdout, "outward: Merging");
  assertStringIncludes(project.read(POLICY), `\npacks: [${offeredPacks().join(", ")}]\n`);
  for (const event of CALLS) assertEquals((await project.answer(event)).decision, "ask");
});

Deno.test("the offered line keeps the packs that the policy lists", async () => {
  using project = new Project({ [POLICY]: "packs: [serverless, outward]\n" });
  const others = offeredPacks().filter((name) => name !== "outward");
  assertStringIncludes((await project.install()).stdout, `packs: [serverless, outward, ${others.join(", ")}]`);
});
