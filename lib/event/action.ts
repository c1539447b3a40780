/** One replacement within a file. */
export interface Edit {
  from: string;
  to: string;
  all: boolean;
}

/** What a tool call asks for, in terms that belong to no one client. */
export type Action =
  | { kind: "shell"; command: string }
  | { kind: "foreign-shell"; shell: string }
  /** `more` holds the other paths of a call that names several. */
  | { kind: "read"; path: string; more?: string[]; glob?: string }
  /** A `part` is new text whose place in the file is not known, such as a notebook's cell. */
  | { kind: "write"; path: string; content?: string; edits?: Edit[]; part?: string }
  /** Changes to several files, in the `*** Begin Patch` format. Its tool's kind is `write`. */
  | { kind: "patch"; text: string }
  | {
    kind: "mcp";
    server: string;
    tool: string;
    /** Every text among the arguments, with its name in snake case. */
    texts: [key: string, value: string][];
    mutates: boolean;
    deletes: boolean;
    moves: boolean;
    sources: string[];
    paths: string[];
    content?: string;
  }
  | { kind: "web"; url?: string; more?: string[]; query?: string }
  /** A tool of the client's own sends a file to its maker's service. Its tool's kind is `web`. */
  | { kind: "upload"; path: string; service: string }
  | { kind: "agent"; type: string; description: string; prompt: string }
  | { kind: "other" };

/** A group of tools that a hook can listen to. */
export type ToolKind = "shell" | "read" | "write" | "mcp" | "web" | "agent";

/** What an action is aimed at: its command, path or kind of subagent. */
export function targetOf(action: Action): string {
  switch (action.kind) {
    case "shell":
      return action.command;
    case "agent":
      return action.type;
    case "web":
      return action.url ?? action.query ?? "";
    case "patch":
      return [...action.text.matchAll(/^\*\*\* (?:\w+ File|Move to): (.+)/gm)].map((match) => match[1]).join(", ");
    case "mcp":
      return action.paths.join(", ");
    default:
      return "path" in action ? action.path : "";
  }
}
