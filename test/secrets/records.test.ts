import { assert, assertEquals } from "@std/assert";
import { bash, CORE, Project } from "../support/project.ts";
import { filesHolding, PASSWORD, PLACES, QUOTINGS, randomSecrets } from "./made-up.ts";

/** Has each command stopped, and gives those whose answer holds a piece. The commands are only data. */
async function leaking(project, commands, pieces) {
  const leaks = [];
  for (const command of commands) {
    const answer = await project.answer(bash(command), CORE);
    assert(answer.decision, `nothing stops ${command}`);
    if (pieces.some((piece) => JSON.stringify(answer).includes(piece))) leaks.push(`${command}\n${answer.reason}`);
  }
  assert(project.has(".claude/belay/log.db"));
  return leaks.concat(filesHolding(project.path(".claude/belay"), pieces));
}

Deno.test("a secret that the command hands on in a variable, or that a secret file has, is not recorded", async () => {
  using project = new Project({ ".env": `DB_PASSWORD='${PASSWORD}'\n` });
  const commands = [
    "export DB_PASSWORD=MADEUP; helm upgrade api ./c --set x=$DB_PASSWORD",
    `TOKEN='a;MADEUP'; x=$TOKEN; helm upgrade api ./c --set "y=$x"`,
    'db_pass=MADEUP; git reset --hard "$db_pass"',
    `helm upgrade api ./c --set 'x=${PASSWORD}'`,
  ];
  assertEquals(await leaking(project, commands, ["MADEUP", PASSWORD.slice(0, 7)]), []);
});

Deno.test("no piece of a random secret reaches a denial or the log, in any place, under any quoting", async () => {
  using project = new Project();
  const handedOn = (secret, quote) =>
    `export DB_PASSWORD=${quote(secret)}; helm upgrade api ./c --set "x=$DB_PASSWORD"`;
  for (const [index, { secret, pieces }] of randomSecrets(10).entries()) {
    const commands = [...PLACES, handedOn].map((place, at) => place(secret, QUOTINGS[(index + at) % QUOTINGS.length]));
    assertEquals(await leaking(project, commands, pieces), []);
  }
});
