import { assertEquals } from "@std/assert";
import { bash } from "./project.ts";

/** Takes commands listed under the first verdict that each must get, or under `pass`, and reports all that differ. */
export async function expectVerdicts(project, table) {
  const wrong = [];
  for (const [wanted, commands] of Object.entries(table)) {
    for (const command of commands) {
      const [got = "pass"] = await project.verdicts(bash(command));
      if (got !== wanted) wrong.push(`${command}: ${got}, not ${wanted}`);
    }
  }
  assertEquals(wrong, []);
}

/** Those of the commands that get a verdict which matches `rule`; by default, any verdict. */
export async function stoppedAmong(project, commands, rule = /./) {
  const verdicts = await Promise.all(commands.map((command) => project.verdicts(bash(command))));
  return commands.filter((_, index) => verdicts[index].some((verdict) => rule.test(verdict)));
}
