import { expectVerdicts } from "../support/verdicts.ts";
import { Project } from "../support/project.ts";

const POLICY = `
places:
  production: [db.example.com]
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
    "ask team.live": ["prod", "shop_Production", "eu-live-1", "prod01", "db.example.com", "staging-prod"].map(restart),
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
