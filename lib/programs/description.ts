// What Belay knows of a program, as policies/programs/ and a policy's `programs:` write it.
// The keys are explained in lib/policy/program-shape.ts.

/** What a program does with an operand. */
export const ROLES = [
  "text",
  "read",
  "shown",
  "written",
  "deleted",
  "host",
  "command",
  "command-after-dashes",
  "script",
  "by-handler",
] as const;

/** One of the roles. */
export type Role = (typeof ROLES)[number];

/** The roles of operands that are files. */
export const FILE_ROLES: readonly Role[] = ["read", "shown", "written", "deleted"];

/** The languages of interpreters. Belay reads all but `other`. */
export const LANGUAGES = ["shell", "python", "node", "perl", "ruby", "php", "other"] as const;

/** The kinds of place that a command can act on. */
export const PLACE_KINDS = [
  "container",
  "pod",
  "context",
  "cluster",
  "host",
  "address",
  "url",
  "profile",
  "project",
  "workspace",
  "folder",
  "environment",
  "repository",
  "namespace",
  "database",
  "file",
] as const;

/** One of those kinds. */
export type PlaceKind = (typeof PLACE_KINDS)[number];

/** For each kind, what can name it: options, `$VARIABLE`, or `operand` for the first operand. */
export type PlaceSources = Partial<Record<PlaceKind, string[]>>;

/** The configs from which a place can be read. lib/target/configs/ has a reader for each. */
export const PLACE_CONFIGS = [
  "kubeconfig",
  "docker",
  "ssh",
  "scp",
  "sftp",
  "postgres",
  "mysql",
  "database-url",
  "database-file",
  "dotenv",
  "likely-dotenv",
  "rails",
  "terraform",
  "gcloud",
  "azure",
  "forge",
] as const;

/** One of those. */
export type PlaceConfig = (typeof PLACE_CONFIGS)[number];

/** What can be said of a program, or of one of its subcommands. */
export interface CommandDescription {
  options?: string;
  abbreviations?: boolean;
  single_dash?: boolean;
  own_options?: boolean;
  options_end?: number;
  operands?: Role[];
  handler?: string;
  remote?: boolean;
  local?: boolean;
  secret_options?: string[];
  secret_input?: string[];
  secret_operand?: string[];
  place?: PlaceSources;
  place_config?: PlaceConfig;
  selects?: PlaceSources & { config?: PlaceConfig };
  connection_options?: string[];
}

/** A command, and what Belay must make of it. */
export interface ProgramExample {
  run: string;
  operands?: string;
  does?: string;
  place?: string;
  hides?: string;
}

/** All that is known of a program. */
export interface ProgramDescription extends CommandDescription {
  names?: string[];
  same_as?: string;
  commands?: Record<string, CommandDescription & { aliases?: string[] }>;
  optional_command?: string;
  targets?: boolean;
  language?: (typeof LANGUAGES)[number];
  urls?: "any" | "whole";
  output?: "download" | "setup";
  examples?: ProgramExample[];
  /** It comes from a layer that a lock binds, so its operands are still taken to be read. */
  distrusted?: boolean;
}

/** Descriptions by name. A key may list several names, with commas, that are described alike. */
export type ProgramDescriptions = Readonly<Record<string, ProgramDescription>>;

/** The names that such a key lists. */
export function namesIn(key: string): string[] {
  return key.split(",").map((name) => name.trim()).filter(Boolean);
}

/** A command with more said of it: options add up, and any other key is replaced. */
export function extendedCommand<T extends CommandDescription>(earlier: T | undefined, later: T): T {
  return { ...earlier, ...later, options: [earlier?.options, later.options].filter(Boolean).join("\n") };
}

/** A description with more said of it: names, options and subcommands add up, and any other key is replaced. */
export function extended(earlier: ProgramDescription, later: ProgramDescription): ProgramDescription {
  const commands = { ...earlier.commands };
  for (const [path, command] of Object.entries(later.commands ?? {})) {
    const aliases = [...commands[path]?.aliases ?? [], ...command.aliases ?? []];
    commands[path] = { ...extendedCommand(commands[path], command), aliases };
  }
  return { ...extendedCommand(earlier, later), names: [...earlier.names ?? [], ...later.names ?? []], commands };
}
