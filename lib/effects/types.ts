import type { Edit } from "../event/action.ts";
import type { CommandLine } from "../programs/command-line.ts";

// Any text in an effect may hold marks for what cannot be known beforehand: see unknown.ts.

/** A script that a call runs: a file, or one entry of a package.json, a Makefile or their kin. */
export interface Origin {
  file: string;
  /** The entry, in a file that has several. */
  name?: string;
  /** Of its text. */
  length: number;
  /** The command that names it. */
  run: Run;
  /** The session wrote or changed it, so it is judged as if it had been typed. */
  authored: boolean;
  /** The script that it is run from. */
  outer?: Origin;
}

/** Where an effect comes from, if not from the call's own words. */
interface Sourced {
  origin?: Origin;
  /** It lies in a branch of a script that may not be taken. */
  uncertain?: boolean;
}

/** A program is started. A wrapper and what it wraps each give one. */
export interface Run extends Sourced {
  kind: "run";
  /** The file's name alone, in lower case. */
  program: string;
  /** As it was typed: a name, or a path. */
  executable: string;
  /** The program whose ways it shares: `python` for `python3.12`. */
  family: string;
  args: readonly string[];
  line: CommandLine;
  cwd: string;
  /** The variables that the command itself sets for the program. */
  env: Readonly<Record<string, string>>;
  stdin: string | undefined;
  /** The wrappers around it, outermost first. */
  via: readonly string[];
  /** The host or container, when it is not this machine. */
  remote: string | undefined;
  /** The innermost wrapper. */
  startedBy?: Run;
  /** All that its shell has set or unset, exported or not. */
  shellVariables: ReadonlyMap<string, unknown>;
  /** The other machine that it runs on, even inside a container there. */
  machine?: string;
  /** What it changes on other machines by copying, as scp does. The rules on this machine's files do not apply there. */
  uploads?: Upload[];
  /** It only shows help, or what it would do. */
  rehearsal: boolean;
  /** It is in a loop whose number of turns is not known. */
  repeats: boolean;
  /** In loops over known lists: their number of turns. */
  turns?: number;
  /** The text of the files that tell it what to do: scripts, patches, SQL. */
  loaded?: string[];
  /** For an unknown program: the commands that its arguments may be. Their effects are not among the call's. */
  guessed?: GuessedCommand[];
  /** A shell function has its name. */
  shadowed?: boolean;
}

/** A path on another machine. */
export interface Upload {
  machine: string;
  path: string;
}

/** A command that an unknown program may run, with all that it would do. */
export interface GuessedCommand {
  text: string;
  effects: Effect[];
}

/** A path is read, written, deleted, or has its mode or owner changed. */
export interface FileEffect extends Sourced {
  kind: "read" | "write" | "delete" | "chmod";
  /** Absolute, with symlinks resolved. */
  path: string;
  /** Absolute, as it was spelled. Rules hold for both. */
  spelled: string;
  /** As it was typed. */
  typed?: string;
  /** It reaches what lies beneath the path too. */
  recursive?: boolean;
  /** It reaches only some of that, as `find -delete` does. */
  partial?: boolean;
  /** A delete that is half of a move. */
  moved?: boolean;
  /** A read that counts only if what was read is printed or sent. */
  incidental?: boolean;
  /** A read by a search's filter, such as `--include`: the path is a pattern, and may match nothing. */
  filter?: boolean;
  /** It happens only if an earlier `cd` has failed. */
  strayed?: boolean;
  /** A read by a tool that uploads the file: the service that gets it. */
  uploadedTo?: string;
  /** A write that only makes a folder. */
  folder?: boolean;
  /** What a write puts there, where that is known. */
  content?: string;
  appends?: boolean;
  edits?: readonly Edit[];
  /** Where a copy comes from. */
  source?: string;
  /** A write that makes the path a second name for `target`, which is absolute. */
  link?: { kind: "hard" | "symbolic"; target: string };
  /** The program that does it; none for a file tool. */
  by?: Run;
  remote?: string;
  machine?: string;
  /** The wrapper of the shell in which it happens. It gives the place of a redirection, which has no program. */
  startedBy?: Run;
}

/** Text reaches the model (`print`) or leaves over the network (`send`). */
export interface Disclosure extends Sourced {
  kind: "print" | "send";
  text: string;
  by?: Run;
}

/** Something runs that cannot be read as a command. */
export interface Hazard extends Sourced {
  kind: "hazard";
  cause: "unparsed" | "foreign-shell" | "unknown-code" | "downloaded-code" | "fork-bomb" | "unread";
  text: string;
  by?: Run;
}

/** An MCP tool is called. */
export interface McpUse extends Sourced {
  kind: "mcp";
  server: string;
  tool: string;
  /** Every text among the arguments, with its name in snake case. */
  texts: readonly (readonly [key: string, value: string])[];
  by?: undefined;
}

/** A web tool fetches a URL, or searches for some text. */
export interface WebUse extends Sourced {
  kind: "fetch" | "search";
  text: string;
  by?: undefined;
}

/** One thing that a tool call would do. A switch over `kind` lists every case, so a new kind fails to compile there. */
export type Effect = Run | FileEffect | Disclosure | Hazard | McpUse | WebUse;
