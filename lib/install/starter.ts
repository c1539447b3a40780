import { dirname, join } from "@std/path";
import type { StarterFile } from "../hook/profile.ts";
import { BUILT_IN, offeredPacks } from "../policy/builtin.ts";
import { setProfiles } from "../policy/edit.ts";
import { policySchema } from "../policy/json-schema.ts";
import type { Workspace } from "../rules/context.ts";
import type { Engine } from "../engine.ts";
import { sha256 } from "../text/hash.ts";
import { prettyJson } from "../text/json.ts";
import type { Scope } from "./scope.ts";

/** The JSON Schema's name, beside the policy file. */
export const SCHEMA_FILE = "belay.schema.json";

function starterPolicy(): string {
  const packs = offeredPacks();
  return `# yaml-language-server: $schema=./${SCHEMA_FILE}
# Belay's policy. \`belay rules\` lists the rules in force, and \`belay test\` checks this file.
# Exceptions that are yours alone go in belay.local.yaml, which git ignores.
profiles: []

# These packs ask a person first. Where nobody can answer, an ask is a denial.
${packs.map((name) => `#   ${name}: ${BUILT_IN.packs[name].summary}`).join("\n")}
packs: [${packs.join(", ")}]

# mode: audit   # record what would be stopped, and stop nothing

# rules:
#   - id: team.prod-deploy
#     run: make deploy-prod
#     decision: deny
#     reason: Production deploys go through CI.
#     instead: Open a pull request.
#     examples:
#       stop: [sudo make deploy-prod]
#       pass: [echo make deploy-prod]
`;
}

/** Starts a policy file if there is none, writes its schema, and sets its profiles if they are given. The rest is kept. */
export function writePolicy({ files, catalog }: Workspace, path: string, profiles?: readonly string[]): void {
  if (!files.stat(path)) files.write(path, starterPolicy());
  if (profiles) setProfiles(files, path, profiles);
  files.write(join(dirname(path), SCHEMA_FILE), prettyJson(policySchema(catalog)));
}

/** The files that some profiles start an installation with, each with whether it lies there as Belay wrote it. */
export function starterFiles(
  { catalog }: Engine,
  workspace: Workspace,
  scope: Scope,
  profiles: readonly string[],
): Promise<(StarterFile & { isUnchanged: boolean })[]> {
  const wanted = catalog.profiles.filter(({ name }) => profiles.includes(name));
  const lists = wanted.map((profile) => profile.starterFiles?.(workspace, scope.folder) ?? []);
  return Promise.all(
    lists.flat().map(async (file) => {
      const path = join(scope.folder, file.path);
      const present = workspace.files.read(path) ?? "";
      return { ...file, path, isUnchanged: present === file.text || !!file.earlier?.includes(await sha256(present)) };
    }),
  );
}
