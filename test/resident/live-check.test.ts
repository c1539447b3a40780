import { assert, assertEquals, assertMatch } from "@std/assert";
import { entriesIn } from "../../lib/agents/claude/wiring.ts";
import { checkResident } from "../../lib/install/claude/resident-check.ts";
import { findPlace } from "../../lib/place/place.ts";
import { afterMounting, CAN_MOUNT } from "../support/mounts.ts";
import { DIST, Project } from "../support/project.ts";
import { assertJudges } from "./site.ts";

const RELAY = "../home/.local/lib/belay/.belay-relay.sh";
const RUN = "../home/.local/share/belay/run";
const oneLine = ({ stdout }) => stdout.replace(/\s+/g, " ");

function check(project, deadlineMs) {
  const workspace = { ...project.host, place: findPlace(project.host, project.dir), policy: {} };
  return checkResident(workspace, entriesIn(project.json(".claude/settings.json")), project.dir, deadlineMs);
}

async function finding(project, launch = []) {
  const { stdout } = await project.spawn([...launch, `${DIST}/belay`, "doctor", "--json"]);
  const { status, detail } = JSON.parse(stdout).findings.find(({ check }) => check === "resident");
  return `${status}: ${detail}`;
}

Deno.test("the live check leaves nothing behind, and does not disturb a process that serves", async () => {
  using project = new Project({}, { BELAY_RESIDENT: "" });
  await project.install();
  assert(!project.has(RUN));
  const { pid } = await project.withResident();
  assertEquals(await finding(project), `ok: passes a live check; running, as process ${pid}`);
  assertEquals([...Deno.readDirSync(project.path(RUN))].map(({ name }) => name), ["user"]);
});

Deno.test("hooks that are wired one by one have no resident process to check", async () => {
  using project = new Project({}, { BELAY_RESIDENT: "" });
  await project.install("--separate");
  assertEquals(await check(project), { result: "unused" });
});

Deno.test("the live check finds a front that hangs, a process that never starts, and a wrong answer", async () => {
  using project = new Project();
  await project.install();
  project.env.BELAY_RESIDENT = "";
  const relay = project.read(RELAY);
  const faults = [
    ["b_talk() {", "$& sleep 100", 3000, "no call came back through it in time"],
    ["b_reside() {", "$& exit", 1500, "no call came back through it in time"],
    ["  trap - PIPE", "$&; b_out=", undefined, "it gave a wrong answer"],
  ];
  for (const [line, broken, deadlineMs, fault] of faults) {
    project.write(RELAY, relay.replace(line, broken));
    assertEquals(await check(project, deadlineMs), { result: "fails", fault });
    assert(!project.has(RUN));
  }
});

Deno.test("where the resident path fails, init turns it off, and a later init turns it on", {
  ignore: !CAN_MOUNT,
}, async () => {
  using project = new Project({}, { BELAY_RESIDENT: "" });
  await project.install();
  // A shell that dies as soon as it has talked to the resident process.
  Deno.copyFileSync("/bin/bash", project.path("../bash"));
  project.write("../broken", 'printf() { [ "$1" = "%b" ] && kill -9 $$; builtin printf "$@"; }');
  project.write("../sh", `#!${project.root}/bash\nBASH_ENV=${project.root}/broken exec ${project.root}/bash "$@"\n`);
  Deno.chmodSync(project.path("../sh"), 0o755);
  const launch = afterMounting(`mount -B ${project.root}/sh /bin/sh`);

  assertMatch(await finding(project, launch), /^fail: a call through it ended with status/);
  const init = await project.spawn([...launch, `${DIST}/belay`, "init"]);
  assertEquals(init.code, 0);
  assertMatch(oneLine(init), /the resident process is now off on this machine, because a call through it ended/);
  assertMatch(oneLine(await project.belay("status")), /Resident process: off on this machine, .* again: belay init/);
  assertMatch(await finding(project, launch), /^warn: off on this machine, and it still fails/);
  await assertJudges(project, { launch });
  assert(!project.has(RUN), "a call tried to start the process");
  assertEquals(await finding(project), "warn: off on this machine, but it works now");

  assertMatch(oneLine(await project.install()), /is on again/);
  await project.withResident();
});
