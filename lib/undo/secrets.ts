import { matchesPath } from "../paths/pattern.ts";
import type { Workspace } from "../rules/scene.ts";
import { redact } from "../text/redact.ts";

const RULES = ["files.env", "files.private-key", "files.credential-store", "files.secret-name"];

/** Whether a file is one that the agent may not read, for the secrets in it. */
export function isSecretFile(path: string, { policy, place }: Workspace): boolean {
  return RULES.some((id) => matchesPath(policy.rules.get(id)?.read ?? [], path, place));
}

/** Whether some text holds a secret that Belay knows, or what looks like one. */
export function holdsSecret(text: string, { env }: Workspace): boolean {
  return redact(text, env) !== text;
}
