import { join } from "@std/path";
import type { StarterFile } from "../../hook/profile.ts";
import { isWithin } from "../../paths/pattern.ts";
import type { Workspace } from "../../rules/context.ts";
import { fileName } from "../../text/format.ts";
import { agentFiles, neededAgents } from "./agent-files.ts";
import { EARLIER_RULES, EVIDENCE_ADVICE, RULES_FILE, RULES_TEXT } from "./rules-file.ts";
import { isCoordinator } from "./variables.ts";

/** What each agent is for, and what it attends to. */
const ROLES: Readonly<Record<string, [purpose: string, care: string]>> = {
  "product-owner": [
    "Judges whether a task is worth doing, and what would count as done",
    "Ask who needs this, what the smallest useful version is, and how a person would check it.",
  ],
  "cloud-architect": [
    "Judges whether a design is sound",
    "Weigh its fit with the code that exists, security, cost, and how it fails and is rolled back.",
  ],
  "infrastructure-engineer": [
    "Changes Terraform, modules, workflows and scripts",
    "Validate in the project's container. Prepare plans, and leave applying them to a person.",
  ],
  "qa-engineer": [
    "Writes and changes tests",
    "Test behaviour, see each new test fail for the right reason, and never weaken a test to make it pass.",
  ],
  "security-compliance-engineer": [
    "Changes security files, access policies and code owners",
    "Grant the least access that serves, and say what each change newly allows.",
  ],
  "meta-engineering-expert": [
    "Changes agents, commands and skills",
    "Keep each definition short, and never loosen a gate or a permission.",
  ],
};

const REVIEW = `Read the code that the task touches, and change nothing. Give your findings, the largest risk first.
Your agreement is your own: if the task is unclear or unwise, give a low figure and say what would raise it.
End with a line of its own: \`agreement: <0-100>\`.`;

const WORK = `Keep to the task, and follow the conventions of the files around it.
If you could not do it, write \`status: failed\` on a line of its own. If you did, ${EVIDENCE_ADVICE}.`;

function agentText(name: string, coordinates: boolean): string {
  const general = coordinates ? `Reviews a task as ${name}` : `Changes the files that the policy gives to ${name}`;
  const [purpose, care] = Object.hasOwn(ROLES, name) ? ROLES[name] : [general, "Apply your own field's standards."];
  const head = [
    `name: ${name}`,
    `description: ${purpose}. ${coordinates ? "Dispatch it before work starts." : "Dispatch it for any such change."}`,
    ...coordinates ? ["disallowedTools: Write, Edit, NotebookEdit"] : [],
  ];
  return `---\n${head.join("\n")}\n---\n\nYou are this project's ${name}. ${care}\n\n${coordinates ? REVIEW : WORK}\n`;
}

/** The rules file, and a short agent for each that the gates need and nobody has defined. */
export function starters(where: Workspace, clientFolder: string): StarterFile[] {
  // One project's agents are of no use to an installation for all of them.
  const present = agentFiles(where, !isWithin(clientFolder, where.place.project));
  const agents = neededAgents(where).filter((name) => name === fileName(name)).map((name) => {
    const path = `agents/${name}.md`;
    const isNeedless = present.some((file) =>
      file.name === name && !file.fault && file.path !== join(clientFolder, path)
    );
    return { path, text: agentText(name, isCoordinator(where, name)), isNeedless };
  });
  return [{ path: RULES_FILE, text: RULES_TEXT, earlier: EARLIER_RULES }, ...agents];
}
