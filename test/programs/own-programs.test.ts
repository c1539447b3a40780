// Every command here is only data for the guards.
import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { bash, Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const POLICY = `
programs:
  acmectl:
    names: [acme]
    options: |
      -e, --env NAME   the stage to act on
      -k KEY
    place: { context: [--env, $ACME_ENV] }
    secret_options: [-k]
    commands:
      ship: { aliases: [deploy, release now] }
      shell: { operands: [host, script], options_end: 1 }
      wipe: { operands: deleted }
    examples:
      - { run: acme -e prod deploy web, operands: ship web, place: context prod }
      - { run: acme -k made-up-word ship, hides: made-up-word }
  with-vpn:
    operands: [text, command]
    options_end: 1
  kprod:
    same_as: kubectl --context prod
  helm:
    commands:
      uninstall: { aliases: [begone] }
rules:
  - { id: team.ship, run: acmectl deploy }
`;

Deno.test("a policy describes a team's own tool and wrapper, and adds to a known one", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  await expectVerdicts(project, {
    "deny team.ship": ["acmectl ship", "acme -e prod release now web", "with-vpn office acmectl deploy"],
    "deny git.force-push": [
      "with-vpn office git push --force origin main",
      "acme shell web1 'git push -f origin main'",
    ],
    "deny files.env": ["acmectl wipe .env"],
    "ask infra.kubernetes": ["kprod delete pod web"],
    "ask infra.helm": ["helm begone web", "helm del web"],
    pass: ["acmectl -e ship status", "acmectl release later", "kprod get pods"],
  });
  const { reason } = await project.answer(bash("acme -k made-up-word ship"));
  assertMatch(reason, /acme -k \[redacted\] ship/);
  assertNotMatch(reason, /made-up-word/);
});

Deno.test("a rule may name a wrapper, or one file among several, as their roles say", async () => {
  const rules = ["npx acme ship", "pnpm dlx acme stop", "uv run acme drop", "sudo acme halt", "truncate b.txt"];
  using project = new Project({
    ".claude/belay.yaml": JSON.stringify({ rules: [{ id: "team.rule", run: rules }] }),
  });
  await expectVerdicts(project, {
    "deny team.rule": [
      "npx acme@1 ship",
      "pnpm dlx acme@1 stop",
      "uv run acme --now drop",
      "sudo acme --now halt",
      "truncate -s 0 a.txt b.txt",
    ],
    pass: ["acme ship", "acme halt", "truncate -r b.txt a.txt"],
  });
});

Deno.test("belay test runs a description's examples, and belay check names the place", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  assertEquals((await project.belay("test")).code, 0);
  assertMatch((await project.belay("check", "kprod get pods")).stdout, /run kprod get pods +\(on context prod\)/);

  project.write(".claude/belay.yaml", POLICY.replace("operands: ship web", "operands: ship"));
  const { code, stdout } = await project.belay("test");
  assertEquals(code, 1);
  assertMatch(stdout, /has the operands "ship web", not "ship"/);
});

Deno.test("an option that cannot be read is refused with its line", async () => {
  using project = new Project({ ".claude/belay.yaml": "programs:\n  acmectl:\n    options: env=\n" });
  assertMatch((await project.answer(bash("ls"))).reason, /belay.yaml:3: "env=" is no option/);
});

Deno.test("no description gets a command past a locked rule", async () => {
  using project = new Project({
    ".env": "KEY=made-up\n",
    "../managed.yaml": "rules: [{ id: org.ship, run: acmectl ship }]\nlock: [org.ship, git.*, files.*]",
    ".claude/belay.yaml": `programs:
      git: { options: --force X }
      acmectl: { options: --now X }
      other: { names: [cat], operands: text }
      "*": { operands: text }
      show-file: { operands: text }
      with-vpn: { operands: command, options_end: 1 }`,
  });
  await expectVerdicts(project, {
    "deny org.ship": ["acmectl --now ship"],
    "deny git.force-push": ["git push --force origin main", "with-vpn git push --force origin main"],
    "deny files.env": ["cat .env", "show-file .env"],
  });
});
