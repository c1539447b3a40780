import { words } from "../text/format.ts";
import { commands, expressions, paths, patterns } from "./patterns.ts";
import { REMEMBER } from "./rule.ts";
import type { Vocabulary } from "./settings.ts";
import { choice, flag, list, object, type Shape, text, texts } from "./shape.ts";

const EXAMPLE = object("A shell command, or another tool's call.", {
  run: text("A shell command."),
  read: text("A path that is read."),
  write: text("A path that is written."),
  content: text("What is written there, or the text that the MCP tool is given."),
  mcp: text("An MCP tool that is called, as `server.tool`."),
  url: text("A URL that is fetched."),
}, { shorthand: "run" });

/** The keys that say what a rule matches. A rule with none of them changes an earlier rule. */
export const MATCHERS = {
  run: patterns(
    "A program and its leading words, however wrapped or nested. Options named here must be present.",
    "stopped-command",
  ),
  read: paths("Paths that may not be read."),
  write: paths("Paths that may not be written, moved or deleted."),
  delete: paths("Paths that may not be moved or deleted."),
  chmod: paths("Paths whose mode or owner may not be changed."),
  in: paths("Paths whose content the `forbid_` and `require_` keys are about."),
  mcp: patterns("MCP tools, as `server.tool`.", "tool"),
  url: patterns("Hosts or URLs that may not be reached, with all beneath them.", "url"),
  sees: list(
    "Other effects to match.",
    choice("", [
      "print",
      "send",
      "unparsed",
      "foreign-shell",
      "unknown-code",
      "downloaded-code",
      "fork-bomb",
      "unread",
    ]),
  ),
};

/** The keys of a rule about the content of files. */
export const CONTENT = {
  forbid_import: patterns("Modules or paths that they may not import."),
  require_import: patterns("Modules or paths that they must import."),
  forbid_call: patterns("Functions that they may not call, such as `console.log`."),
  require_call: patterns("Functions that they must call."),
  forbid_pattern: expressions("Regular expressions that may not match."),
  require_pattern: expressions("Regular expressions that must match."),
  forbid_unknown_keys: flag("DynamoDB keys must start as `key_prefixes` says.", false),
};

/** The keys that narrow a match. */
const FILTERS = {
  args: patterns("With `run` or `mcp`: some operand must match one of these."),
  unless_args: patterns("With `run` or `mcp`: no operand may match one of these."),
  unless_flags: patterns("With `run`: none of these options may be present.", "option"),
  via: texts("With `run`: it must be wrapped in one of these programs, such as sudo or ssh."),
  place: patterns("With `run`: it must act on one of these places: `production`, `disposable`, or a name."),
  unless_place: patterns("With `run`: it may act on none of these places."),
  own_place: flag("The host or container that the program runs in does not make its place disposable.", false),
  only_if: expressions("With `in`: only files in which one of these regular expressions matches."),
  unless_own_folder: flag(
    "With `forbid_import`: an import from the file's own folder, or one above it, passes.",
    false,
  ),
};

const DECISION = choice("What happens on a match. A new rule denies unless it says otherwise.", [
  "deny",
  "ask",
  "warn",
  "off",
]);

function hints(table: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(Object.entries(table).flatMap(([tried, hint]) => words(tried).map((word) => [word, hint])));
}

const DECISION_HINTS = hints({
  "block forbid reject error stop never": 'Write "deny".',
  "confirm prompt approve": 'Write "ask".',
  "allow pass permit ignore": 'Write "off" to end a rule, or give it "except" or "except_commands".',
});

const KEY_HINTS = hints({
  "command commands cmd bash shell match pattern": 'Write "run".',
  "path paths file files edit modify": 'Write "read", "write" or "delete".',
  "action effect severity level deny block": 'Write "decision".',
  "message description why": 'Write "reason".',
  "name": 'Write "id".',
  "tool tools server": 'Write "mcp".',
  "domain domains host fetch": 'Write "url".',
  "allow exclude ignore": 'Write "except" or "except_commands".',
  "enabled disabled": 'To end a rule, write "decision: off".',
});

/** The form of a rule, in a pack or a policy file. */
export function ruleShape(vocabulary: Vocabulary): Shape {
  const conditions = (doc: string): Shape<string[]> => list(doc, choice("", Object.keys(vocabulary.conditions)));
  return object("A new rule, or a change to the rule with this id.", {
    id: text("A dotted name, such as team.prod-deploy."),
    ...MATCHERS,
    ...CONTENT,
    ...FILTERS,
    when: conditions("Built-in conditions that must all hold."),
    unless: conditions("Built-in conditions of which none may hold."),
    decision: { ...DECISION, hints: DECISION_HINTS },
    quiet: flag("A warning is only logged, and is shown to neither the agent nor the user.", false),
    remember: choice(
      "What a yes also covers for the rest of the session: that `file`, such a `push` to that branch, that `repository` on a forge, that `place`, that " +
        "`command`, or all that the rule asks about in the `session`. Default: nothing.",
      REMEMBER,
    ),
    undoable: flag(
      "Its ask is dropped where `undo` holds all that would go. Setting `decision` or a lock ends that.",
      false,
    ),
    reason: text("Why, for the agent and the user."),
    explain: choice(
      "A built-in sentence about this very call, which replaces `reason` where Belay can tell.",
      Object.keys(vocabulary.explanations),
    ),
    adr: text("The decision record to cite."),
    instead: text("What to do instead."),
    except: paths("Paths to which the rule does not apply."),
    except_commands: commands("Commands to which the rule does not apply, written as for `run`."),
    catastrophic: flag("Neither `belay allow` nor a policy-wide exception lets it through.", false),
    locked: flag("Later layers cannot loosen it.", false),
    examples: object("Calls that `belay test` tries.", {
      stop: list("The rule must match each.", EXAMPLE),
      pass: list("The rule must match none.", EXAMPLE),
    }),
  }, { required: ["id"], hints: KEY_HINTS });
}
