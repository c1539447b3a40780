import { assertEquals, assertStringIncludes } from "@std/assert";
import { bash, Project } from "../support/project.ts";
import { expectVerdicts, stoppedAmong } from "../support/verdicts.ts";
import * as COMMANDS from "./live-commands.ts";

const liveProject = (more = "") => new Project({ ".claude/belay.yaml": `packs: [live]\n${more}` });
const overSsh = (code, host = "web1") => `ssh ${host} '${code}'`;

/** Each command must get this one verdict, and no other. */
async function expectOnly(project, verdict, commands) {
  const wrong = [];
  for (const command of commands) {
    const got = await project.verdicts(bash(command));
    if (got.join() !== verdict) wrong.push(`${command}: ${got.join() || "pass"}`);
  }
  assertEquals(wrong, []);
}

Deno.test("a change to another machine asks once", async () => {
  using project = liveProject();
  const commands = [...COMMANDS.CHANGES.map((code) => overSsh(code)), ...COMMANDS.REMOTE_CHANGES];
  await expectOnly(project, "ask live.remote-change", [...commands, overSsh("systemctl stop postgres", "prod")]);
});

Deno.test("looking at another machine passes, in production too", async () => {
  using project = liveProject();
  const looks = ["web1", "prod"].flatMap((host) => COMMANDS.LOOKS.map((code) => overSsh(code, host)));
  await expectVerdicts(project, { pass: [...looks, ...COMMANDS.NOT_REMOTE_CHANGES] });
});

Deno.test("a change in production asks, and a read or a change elsewhere does not", async () => {
  using project = liveProject();
  await expectOnly(project, "ask live.production-change", COMMANDS.PRODUCTION_CHANGES);
  const elsewhere = COMMANDS.PRODUCTION_CHANGES.map((command) => command.replace(/prod(uction)?/g, "staging"));
  await expectVerdicts(project, { pass: [...COMMANDS.PRODUCTION_LOOKS, ...elsewhere] });
});

Deno.test("creating what is billed asks", async () => {
  using project = liveProject();
  await expectOnly(project, "ask live.spend", [...COMMANDS.PURCHASES, "az vm create --subscription prod"]);
  await expectVerdicts(project, { pass: COMMANDS.FREE });
});

Deno.test("killing by a runtime's name asks", async () => {
  using project = liveProject();
  await expectOnly(project, "ask live.kill-runtime", COMMANDS.KILLS_BY_RUNTIME);
  await expectVerdicts(project, { pass: COMMANDS.NARROW_KILLS });
});

Deno.test("without the pack, none of these is stopped", async () => {
  using project = new Project();
  const { CHANGES, REMOTE_CHANGES, PRODUCTION_CHANGES, PURCHASES, KILLS_BY_RUNTIME } = COMMANDS;
  const all = [CHANGES.map((code) => overSsh(code)), REMOTE_CHANGES, PRODUCTION_CHANGES, PURCHASES, KILLS_BY_RUNTIME];
  assertEquals(await stoppedAmong(project, all.flat()), []);
});

Deno.test("what another rule stops gets that rule's verdict alone", async () => {
  using project = liveProject();
  await expectOnly(project, "ask system.disable-service", [overSsh("systemctl disable web")]);
  await expectOnly(project, "ask infra.delete-verb", [overSsh("acmectl projects delete shop")]);
  await expectOnly(project, "deny db.destructive-sql", [overSsh('psql -c "DROP TABLE t"', "prod")]);
  await expectOnly(project, "ask infra.kubernetes", ["kubectl --context prod delete pod web"]);
  await expectOnly(project, "ask infra.aws", ["aws rds create-db-instance --db-instance-identifier a"]);
  project.write(".claude/belay.yaml", "packs: [live]\nrules: [{ id: infra.kubernetes, decision: off }]");
  await expectOnly(project, "ask live.production-change", ["kubectl --context prod delete pod web"]);
});

Deno.test("a disposable place never asks", async () => {
  using project = liveProject("places: { disposable: [lab-*] }");
  await expectVerdicts(project, {
    pass: [
      ...["pm2 kill", "echo x > app/a", "docker exec web rm /a"].map((code) => overSsh(code, "root@lab-1")),
      "scp a lab-1:/srv/",
      "az vm create --subscription lab-2",
    ],
    "ask live.remote-change": [
      overSsh("pm2 kill"),
      "for h in lab-1 web1; do ssh $h pm2 kill; done",
      "h=web1; grep -q a b && h=lab-1; ssh $h 'echo x > a'",
    ],
  });
});

Deno.test("the ops profile's budgeted actions never ask, and its other changes do", async () => {
  using project = liveProject(
    "profiles: [ops]\nhooks: { cooldown-guard: { budgets: { bounce: { run: pm2 restart, limit: 2, window: 4h } } } }",
  );
  await expectVerdicts(project, {
    pass: [
      ...["sudo systemctl restart web", "docker compose up -d", "pm2 restart api"].map((code) => overSsh(code, "prod")),
      "kubectl --context prod rollout restart deploy/web",
      "helm --kube-context prod upgrade web ./chart",
    ],
    "ask live.remote-change": [overSsh("apt-get install -y htop"), overSsh("systemctl restart web; rm app/a")],
  });
});

Deno.test("an ask names the place, and the turns of its loop", async () => {
  using project = liveProject();
  const reasons = {
    "ssh root@web1 pm2 kill": "It acts on host web1.",
    "ssh web1 'echo x > app/a'": "It acts on host web1.",
    "scp a deploy@web1:app/": "It acts on host web1.",
    "echo rm a | sftp deploy@web1:app": "It acts on host web1.",
    "ssh web1 docker exec app rm /a": "It acts on container app on host web1.",
    "kubectl --context prod scale deploy/web --replicas=3": "It acts on context prod",
    "for i in $(seq 1 40); do az sql db create -n d$i --subscription shop; done": "in a loop of 40 turns.",
    "for a in x y; do for i in {1..3}; do az vm create -n $a$i; done; done": "a loop of 6 turns.",
    "echo a b c | xargs -n 1 az vm create -n": "a loop of 3 turns.",
    "while read n; do az vm create -n $n; done < names": "an unknown number of turns.",
  };
  for (const [command, reason] of Object.entries(reasons)) {
    assertStringIncludes((await project.answer(bash(command))).reason, reason);
  }
});

Deno.test("a yes covers the host's files, containers and databases, but no further host", async () => {
  using project = liveProject();
  const coverage = async (command) =>
    /covers more of this on (.*) for/.exec((await project.answer(bash(command))).reason)[1];
  const onHost = [
    "echo x > a",
    "docker restart app",
    "docker exec app rm /a",
    'psql -d shop -c "insert into t select 1"',
  ];
  for (const code of onHost) assertEquals(await coverage(overSsh(code, "root@web1")), "host web1", code);
  assertEquals(await coverage("scp a deploy@web1:app/"), "host web1");
  assertEquals(await coverage(overSsh('psql -h db1 -c "insert into t select 1"')), "host db1 on host web1");
});
