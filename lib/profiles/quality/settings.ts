import { paths, patterns } from "../../policy/patterns.ts";
import { duration, flag, list, map, number, object, text, texts } from "../../policy/shape.ts";

/** The longest that the stop gate's commands may take together, in seconds. The hook's timeout is set above it. */
export const LONGEST_RUN = 1800;

const commandsByFile = (doc: string) =>
  list(
    doc,
    object("", { files: patterns("The files that it is for."), run: text("A shell command. `$1` is the file.") }, {
      required: ["files", "run"],
    }),
  );

declare module "../../policy/settings.ts" {
  interface DeclaredSettings {
    quality: typeof QUALITY_SETTINGS;
  }
}

/** The quality hooks, with their settings. */
export const QUALITY_SETTINGS = {
  "tdd-guard": {
    mappings: list(
      "Where a file's test may be. The first entry that matches counts; yours come before the built-in ones.",
      object("", {
        source: patterns("Implementation files."),
        tests: patterns("Their tests, with {dir}, {name}, {ext}, {root} and {sub}."),
      }, { required: ["source", "tests"] }),
    ),
    only: paths("If given, only these paths need tests."),
    exempt: paths("Further paths that need no test."),
  },
  "architecture-guard": {
    key_prefixes: map("For the serverless pack: how each DynamoDB key's value may start.", texts(""), {
      PK: ["USER#", "CONTENT#", "PROJECT#"],
      SK: ["METADATA", "SAVE#", "PROJECT#"],
    }),
  },
  "import-guard": {
    scope: text("What `$scope` stands for in an import rule: the scope of your shared packages.", "@ai-learning-hub"),
  },
  "auto-format": {
    commands: commandsByFile("Formatters to use instead of the detected ones."),
    exempt: paths("Paths that are never formatted."),
  },
  "type-check": {
    commands: commandsByFile("Checkers to use instead of the detected one."),
  },
  "test-validator": {
    test: text("The test command, or `off`. Default: detected."),
    lint: text("The lint command, or `off`. Default: detected."),
    build: text("The build command, or `off`. Default: detected."),
    coverage: number("The least line coverage, in percent. 0 turns the check off.", [0, 100], 80),
    coverage_report: text("The report's path. Default: the usual places."),
    exempt: paths("Further paths whose change calls for no check, as prose does not. `!*.md` takes prose back."),
    compare: flag("Whether a check that fails is also run on a copy of the project as the session found it.", true),
    timeout: duration("The time for all the commands together; 30m at most.", 300),
    max_rounds: number("Times that a stop is held before Belay lets go.", [1, 7], 3),
  },
};
