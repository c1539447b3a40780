import { paths } from "../../policy/patterns.ts";
import { flag, list, number, object, text, texts } from "../../policy/shape.ts";

const INFRASTRUCTURE = "infrastructure-engineer";
const QA = "qa-engineer";

declare module "../../policy/settings.ts" {
  interface DeclaredSettings {
    governance: typeof GOVERNANCE_SETTINGS;
  }
}

/** The governance hooks, with their settings. Each wins over the `ADLC_` variable that it names. */
export const GOVERNANCE_SETTINGS = {
  "evidence-gate": {
    keywords: texts("Words that claim completion.", [
      "complete",
      "done",
      "finished",
      "implemented",
      "resolved",
      "fixed",
      "delivered",
      "shipped",
      "ready for review",
    ]),
    evidence: texts("A word that holds one of these is evidence, as is a file, a commit, a link or a test run.", [
      "tmp/",
      "evidence/",
      "artifacts/",
      "coordination-logs/",
      "test-results/",
      ".json",
      "screenshot",
    ]),
    strict: flag("Evidence must exist on this machine, so a link is none. `ADLC_STRICT_EVIDENCE`.", false),
    max_rounds: number("Times that a reply is sent back before Belay lets go.", [0, 7], 2),
  },
  "coordination-gate": {
    agents: texts("The agents that must agree first. `ADLC_MANDATORY_AGENTS`.", ["product-owner", "cloud-architect"]),
    threshold: number("The least agreement. `ADLC_AGENT_AGREEMENT_THRESHOLD`.", [0, 100], 95),
    strict_session: flag("Only this session's logs count. `ADLC_SESSION_SCOPE_STRICT`.", false),
    send_back_code: flag("Send back, once, a reply that gives implementation code without coordination.", true),
    project: text("The folder's name under the evidence root. `ADLC_PROJECT`, else the repository's name."),
    evidence_dir: text("The evidence root. `ADLC_EVIDENCE_DIR`.", "tmp"),
  },
  "delegation-guard": {
    map: list(
      "Who may change which paths. Where several entries match, any of their agents may.",
      object("", { paths: paths(""), agents: texts("") }, { required: ["paths", "agents"] }),
      [
        { paths: ["*.{tf,tftest.hcl}", "./modules/"], agents: [INFRASTRUCTURE] },
        { paths: [".github/workflows/*.{yml,yaml}", "scripts/*.sh"], agents: [INFRASTRUCTURE, QA] },
        { paths: ["./tests/", "*_test.{go,py}", "*.test.ts"], agents: [QA] },
        { paths: ["./security/", "*.policy.json", "CODEOWNERS"], agents: ["security-compliance-engineer"] },
        { paths: [".claude/{agents,commands,skills,hooks}/"], agents: ["meta-engineering-expert"] },
      ],
    ),
    specialists: texts("Specialists besides those in the map.", [
      "kubernetes-engineer",
      "observability-engineer",
      "frontend-docs-engineer",
    ]),
  },
  "agent-log": {},
  "pdca-cycle": {
    max_cycles: number(
      "A specialist's runs in a day at which a person is called. `ADLC_MAX_PDCA_CYCLES`.",
      [1, 10_000],
      7,
    ),
  },
  "session-context": {
    version_files: texts("Files whose version must agree with the `VERSION` file.", [
      ".claude/settings.json",
      ".claude/MANIFEST.json",
      "MANIFEST.json",
      "package.json",
      "docs/package.json",
      "docker-compose.yml",
      ".devcontainer/devcontainer.json",
    ]),
    prerequisites: texts("Programs that the governance section looks for.", ["docker", "node", "jq", "terraform"]),
  },
};
