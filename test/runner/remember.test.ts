// Every command here is only data for the guards.
import { assertEquals, assertMatch } from "@std/assert";
import { readLog } from "../../lib/audit/log.ts";
import { findPlace } from "../../lib/place/place.ts";
import { bash, Project, write } from "../support/project.ts";

function projectWith(policy = "", managed = "") {
  const project = new Project({ ".claude/belay.yaml": policy, "../managed.yaml": managed });
  project.git("remote", "add", "origin", "https://example.invalid/app.git");
  project.git("remote", "add", "fork", "https://example.invalid/fork.git");
  return project;
}

/** Sends a call, and then the event that follows it when it has run. */
async function approve(project, call, after = "PostToolUse") {
  const answer = await project.answer(call);
  await project.answer({ ...call, hook_event_name: after });
  return answer;
}

async function decisions(project, calls) {
  const all = [];
  for (const call of calls) all.push((await project.answer(typeof call === "string" ? bash(call) : call)).decision);
  return all;
}

async function assertAsks(project, calls) {
  assertEquals(await decisions(project, calls), calls.map(() => "ask"));
}

const PUSH = "git push origin main";

Deno.test("a yes covers plain pushes to that remote and branch, and no other", async () => {
  using project = projectWith();
  assertEquals(
    (await approve(project, bash(PUSH), "PostToolUseFailure")).reason.split("\n")[1],
    "Yes also covers plain pushes to origin/main for the rest of this session.",
  );
  assertEquals(await decisions(project, [PUSH, "git commit -m x && git push -u origin topic:main topic"]), [
    undefined,
    undefined,
  ]);
  assertEquals(await decisions(project, ["git push -f origin main"]), ["deny"]);
  await assertAsks(project, [
    "git push fork main",
    "git push origin master",
    `${PUSH} && git push origin master`,
    `${PUSH} && npm publish`,
    "git push --all origin",
    "ssh build git push origin main",
    "git -c remote.origin.pushurl=https://example.invalid/other.git push origin main",
    bash(PUSH, { session_id: "another" }),
  ]);
});

Deno.test("a yes covers forced pushes to that topic branch, and edits to that file", async () => {
  using project = projectWith();
  await approve(project, bash("git push -f origin topic"));
  await approve(project, write(".github/workflows/ci.yml"));
  const covered = [
    "git push origin +topic",
    write(".github/workflows/ci.yml", "y"),
    "sed -i s/a/b/ .github/workflows/ci.yml",
  ];
  assertEquals(await decisions(project, covered), [undefined, undefined, undefined]);
  await assertAsks(project, ["git push -f origin other", "rm .github/workflows/ci.yml", write("infra/a.ts")]);
  const { reason } = await project.answer(bash("touch .github/workflows/ci.yml .github/workflows/cd.yml"));
  assertMatch(reason, /about: `write .github\/workflows\/cd.yml`\nYes also covers further edits to \S+cd.yml for/);
});

Deno.test("what cannot be taken back asks each time, and so does a team's rule until it opts in", async () => {
  using project = projectWith(`rules:
    - { id: team.plain, run: plain, decision: ask }
    - { id: team.command, run: seed, decision: ask, remember: command }
    - { id: team.place, run: kubectl scale, decision: ask, remember: place }
    - { id: team.session, run: lint, decision: ask, remember: session }`);
  const eachTime = ["npm publish", "terraform apply", "git push origin :topic", "plain", "kubectl scale deploy/a"];
  for (const command of [...eachTime, "seed a", "kubectl --context qa scale deploy/a", "lint a"]) {
    await approve(project, bash(command));
  }
  await assertAsks(project, [...eachTime, "seed b", "cd .. && seed a", "kubectl --context prod scale deploy/a"]);
  assertEquals(await decisions(project, ["seed a", "kubectl --context qa scale deploy/b", "lint b"]), [
    undefined,
    undefined,
    undefined,
  ]);
});

Deno.test("a declined ask, a call in audit mode and a grant leave nothing behind", async () => {
  using project = projectWith();
  await project.answer(bash(PUSH));
  await approve(project, bash("ls"));
  await assertAsks(project, [PUSH]);

  assertEquals((await project.belay("allow", "1")).code, 0);
  assertEquals((await approve(project, bash(PUSH))).decision, undefined);
  await assertAsks(project, [PUSH]);

  project.write(".claude/belay.yaml", "mode: audit");
  await approve(project, bash(PUSH));
  project.write(".claude/belay.yaml", "");
  await assertAsks(project, [PUSH]);
});

Deno.test("a policy or a lock turns remembering off", async () => {
  const cases = [
    ["remember: off", "", "ask"],
    ["rules: [{ id: git.push-protected, remember: off }]", "", "ask"],
    ["remember: on", "remember: off\nlock: [remember]", "ask"],
    ["rules: [{ id: git.push-protected, remember: session }]", "lock: [git.*]", "ask"],
    ["remember: on", "remember: off", undefined],
    ["", "rules: [{ id: git.push-protected, remember: push, locked: true }]", undefined],
  ];
  for (const [policy, managed, second] of cases) {
    using project = projectWith(policy, managed);
    const { reason } = await approve(project, bash(PUSH));
    assertEquals([/Yes also/.test(reason), ...await decisions(project, [PUSH])], [!second, second], policy + managed);
  }
});

Deno.test("a yes lifts no denial", async () => {
  using project = projectWith();
  await approve(project, bash(PUSH));
  for (const policy of ["ask: deny", "rules: [{ id: git.push-protected, decision: deny }]"]) {
    project.write(".claude/belay.yaml", policy);
    assertEquals(await decisions(project, [PUSH]), ["deny"], policy);
  }
});

Deno.test("the log has the answers, status shows them, and a person can drop one", async () => {
  using project = projectWith();
  for (const command of [PUSH, PUSH, "npm publish", "npm publish", "npm publish"]) {
    await approve(project, bash(command));
  }
  await project.answer(bash("terraform apply"));
  const log = await readLog({ ...project.host, place: findPlace(project.host, project.dir, project.dir) });
  assertEquals(log.map(({ answer }) => answer), ["yes", "remembered", "yes", "yes", "yes", "no"]);

  const { stdout } = await project.belay("status");
  assertMatch(stdout, /session- +git.push-protected +plain pushes to origin\/main/);
  assertMatch(stdout, /publish.package was approved every time, in 3 asks.\n.*belay allow 5 --always/);
  await project.belay("report", "--out", "../report.html");
  assertMatch(project.read("../report.html"), /Approved every time[^]*publish.package[^]*belay allow 5 --always/);

  assertMatch((await project.belay("forget", "git.*")).stdout, /plain pushes to origin\/main/);
  await assertAsks(project, [PUSH]);
  await project.answer(bash("npm publish"));
  assertEquals(JSON.parse((await project.belay("status", "--json")).stdout).always_approved, []);
});
