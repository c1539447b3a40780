// Every command here is only data for the guards.
import { assertEquals } from "@std/assert";
import { denialIn } from "../../lib/agents/claude/answer.ts";
import { bash, Project } from "../support/project.ts";

const PUSH = "git push --force origin main";

Deno.test("sixteen calls at once get the verdicts that each gets alone", async () => {
  using project = new Project({
    "package.json": {
      workspaces: ["packages/*"],
      scripts: { build: "npm run build --workspaces", release: `npm run build && ${PUSH}` },
    },
    "long.sh": `${"echo some words\n".repeat(5000)}${PUSH}`,
  }, { BELAY_RESIDENT: "" });
  for (let n = 0; n < 250; n++) {
    project.write(`packages/p${n}/package.json`, { name: `p${n}`, scripts: { build: "rm -rf dist && tsc" } });
    for (let file = 0; file < 20; file++) project.write(`packages/p${n}/src/${file}.ts`, "");
  }
  await project.install();
  await project.withResident();
  const verdictOf = async (command) => {
    const reply = await project.wired(bash(command));
    return denialIn(reply)?.match(/git.force-push|belay.\w+/)?.[0] ?? `${reply.code}${reply.stdout}${reply.stderr}`;
  };
  const expected = [
    ["npm run release", "git.force-push"],
    ["npm run build", "0"],
    ["sh long.sh", "git.force-push"],
    ["grep -n TODO packages/*/src/*.ts", "0"],
  ];
  for (const [command, verdict] of expected) assertEquals(await verdictOf(command), verdict, command);
  const crowd = [...expected, ...expected, ...expected, ...expected];
  assertEquals(await Promise.all(crowd.map(async ([command]) => [command, await verdictOf(command)])), crowd);
});
