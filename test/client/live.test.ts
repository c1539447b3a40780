// The live pack as a person meets it. `ssh` is a script that only records its arguments.
import { assertEquals, assertMatch } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash } from "./drive.ts";
import { openTerminal, testOnScreen } from "./terminal.ts";

testOnScreen("a change over ssh asks once a host, and a read never does", async () => {
  using project = new Project();
  project.program("ssh", `echo "$*" >>${project.path("../ssh.log")}`);
  await project.install();
  const ssh = (host, code) => Bash(`${project.path("../bin/ssh")} ${host}.invalid '${code}'`);
  const sent = () => project.read("../ssh.log").trim().split("\n");
  await using terminal = await openTerminal(project);

  const calls = [ssh("web1", "pm2 list"), ssh("web1", "pm2 kill"), ssh("web1", "touch app/a"), ssh("web2", "pm2 kill")];
  await terminal.say("restart the app", calls);
  const ask = await terminal.see(/Do you want to/);
  assertMatch(ask, /Belay \(live.remote-change\): this changes another machine[^]*It acts on host web1.invalid/);
  assertMatch(ask, /Yes also covers more of this on host web1.invalid/);
  assertEquals(sent(), ["web1.invalid pm2 list"]);

  await terminal.answer(true);
  await terminal.see(/It acts on host web2.invalid[^]*Do you want to/);
  await terminal.answer(false);
  assertEquals(sent(), ["web1.invalid pm2 list", "web1.invalid pm2 kill", "web1.invalid touch app/a"]);
});
