import { expectVerdicts } from "../support/verdicts.ts";
import { Project } from "../support/project.ts";

const POLICY = `
places:
  production: [db.example.com, "https://api.example.com:6443"]
  disposable: [staging-*]
rules:
  - { id: team.live, run: kubectl rollout, place: production, decision: ask }
  - { id: team.eu, run: kubectl cp, place: eu-*, decision: ask }
  - { id: team.label, run: kubectl label, unless_place: disposable, decision: ask }
`;

Deno.test("a rule matches on a place's class or name", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  const restart = (context) => `kubectl --context ${context} rollout restart deploy/web`;
  await expectVerdicts(project, {
    "ask team.live": [
      "prod",
      "shop_Production",
      "eu-live-1",
      "prod01",
      "db.example.com",
      "api.example.com",
      "staging-prod",
    ].map(restart),
    "ask team.eu": ["kubectl --context eu-1 cp a b:c"],
    "ask team.label": ["kubectl label pod a b=c", "kubectl --context staging-1 -n prod label pod a b=c"],
    pass: [
      ...["product-api", "delivery", "staging-1", "$PROD"].map(restart),
      "kubectl --context us-1 cp a b:c",
      "kubectl --context staging-1 label pod a b=c",
    ],
  });
});

Deno.test("a later layer's disposable places do not reach a locked rule", async () => {
  const managed = `
places: { disposable: [sandbox] }
rules: [{ id: org.label, run: kubectl label, unless_place: disposable, locked: true }]`;
  using project = new Project({ "../managed.yaml": managed, ".claude/belay.yaml": "places: { disposable: [mine] }" });
  await expectVerdicts(project, {
    "deny org.label": ["kubectl --context mine label pod a b=c"],
    pass: ["kubectl --context sandbox label pod a b=c"],
  });
});

Deno.test("a lock on places refuses a later layer's disposable list, and keeps its production list", async () => {
  using project = new Project({ "../managed.yaml": "lock: [places]", ".claude/belay.yaml": POLICY });
  await expectVerdicts(project, {
    "ask infra.kubernetes": ["kubectl --context staging-1 delete pod a"],
    "ask team.live": ["kubectl --context db.example.com rollout restart deploy/web"],
  });
});

Deno.test("the infrastructure and database rules pass on a disposable place, and only for what stays there", async () => {
  using project = new Project({ ".claude/belay.yaml": POLICY });
  await expectVerdicts(project, {
    pass: [
      "kubectl --context kind-dev delete ns shop",
      "helm --kube-context docker-desktop uninstall web",
      "TF_WORKSPACE=staging-1 terraform destroy",
      "aws --profile staging-1 lambda delete-function --function-name f",
      "ssh staging-1 docker volume prune",
      "psql -h localhost app_test -c 'DROP TABLE public.users'",
      "psql -c 'DROP DATABASE IF EXISTS app_test; CREATE DATABASE app_test'",
      "psql -h staging-1 -c 'DROP ROLE app'",
      "dropdb app_test",
      "mysqladmin drop app_test",
      "sqlite3 /tmp/a.db 'DELETE FROM users'",
    ],
    "deny db.destructive-sql": [
      "psql -h localhost app -c 'DROP TABLE users'",
      "if test -f a; then export PGHOST=::1; else export PGHOST=far; fi; psql app_test -c 'DROP TABLE users'",
      "if test -f a; then H=staging-1; else H=far; fi; ssh $H \"docker exec db psql -c 'DROP TABLE users'\"",
      "psql app_test -c 'DROP DATABASE app'",
      "psql app_test -c 'DROP/**/DATABASE app'",
      "psql app -c 'DROP DATABASE app_test; DROP TABLE users'",
      "psql -c 'CREATE DATABASE app_test' -c 'DROP TABLE users'",
      "psql app_test -c '\\c app' -c 'DROP TABLE users'",
      "mysql app_test -e 'DROP TABLE app.users'",
      "mysql app_test -e 'USE app; TRUNCATE users'",
      "mysql -e 'CREATE DATABASE app_test; DROP SCHEMA app'",
      `sqlite3 /tmp/a.db "ATTACH 'app.db' AS a; DROP TABLE a.users"`,
      "ssh staging-1 \"psql -h far -c 'DROP TABLE users'\"",
    ],
    "ask db.unbounded-change": ["psql app_test -c 'DROP ROLE app'"],
    "ask infra.kubernetes": [
      "grep -q a b && kubectl config use-context kind-dev; kubectl delete ns shop",
      "kubectl -n staging-1 delete node a",
      "ssh staging-1 kubectl delete ns shop",
    ],
    "ask infra.deploy": ["ssh staging-1 cdk destroy"],
    "ask infra.docker": ["docker --context desktop-linux volume prune"],
    "ask publish.package": ["ssh staging-1 npm publish"],
  });
});

Deno.test("the governance packs still deny on a disposable place", async () => {
  using project = new Project({ ".claude/belay.yaml": "profiles: [governance]" });
  await expectVerdicts(project, { "deny governance.publish": ["kubectl --context kind-dev delete ns shop"] });
});
