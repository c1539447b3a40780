import { dirname, join } from "@std/path";
import { alternatives, isWithin, matchesPath } from "../../../paths/pattern.ts";
import { matchesWildcard } from "../../../paths/wildcard.ts";
import type { Rule } from "../../../policy/rule.ts";
import type { RuleContext } from "../../../rules/context.ts";
import { clip } from "../../../text/format.ts";
import { linearRegExp } from "../../../text/linear-regexp.ts";
import { maskSource } from "../../../source/mask.ts";
import { callsIn, importsIn, type Use } from "../../../source/uses.ts";

/** One place where a file breaks a rule. */
export interface Violation {
  /** What it is, whatever line it is on: by this it is known again after an edit. */
  what: string;
  /** None for something that is missing. */
  line?: number;
}

const MOST_MATCHES = 1000;

function isImportOf(pattern: string, { name }: Use, file: string, rule: Rule, { place, files }: RuleContext): boolean {
  if (name[0] === ".") {
    const joined = join(dirname(file), name);
    const target = files.stat(joined)?.kind === "folder" ? `${joined}/index` : joined;
    return matchesPath([pattern], target, place) && !(rule.unless_own_folder && isWithin(file, dirname(target)));
  }
  const wanted = alternatives(
    /\.(pyi?|java|kts?|scala)$/.test(file) && !pattern.includes("/") ? pattern.replaceAll(".", "/") : pattern,
  );
  if (wanted.some((one) => matchesWildcard(one, name) || matchesWildcard(`${one}/*`, name))) return true;
  // An alias such as `@/db`, or a Go or Python package, is read as a path in the project.
  return /\/$|^\.\//.test(pattern) &&
    matchesPath([pattern], join(place.project, name.replace(/^[@~#$]\/?/, "")), place);
}

function isCallOf(pattern: string, { name }: Use): boolean {
  return alternatives(pattern.toLowerCase()).some((one) =>
    matchesWildcard(one, name.toLowerCase()) || matchesWildcard(`*.${one}`, name.toLowerCase())
  );
}

function matchesOf(pattern: string, text: string): Use[] {
  return text.matchAll(linearRegExp(pattern)).take(MOST_MATCHES).map(({ 0: name, index }) => ({ name, index }))
    .toArray();
}

/** Literal DynamoDB key values that start with none of the agreed prefixes. */
function unknownKeys(text: string, { policy }: RuleContext): Use[] {
  const prefixes = new Map(
    Object.entries(policy.settings("architecture-guard").key_prefixes).map(([key, list]) => [key.toLowerCase(), list]),
  );
  return [...text.matchAll(/\b(\w{1,40})["']?\s{0,9}[:=]\s{0,9}(?:\{\s{0,9}S: ?)?["'`]([^"'`$\n]{1,200})/g)]
    .filter(([, key, value]) =>
      value.toLowerCase() !== key.toLowerCase() &&
      prefixes.get(key.toLowerCase())?.every((prefix) => !value.startsWith(prefix))
    )
    .map(({ 0: name, index }) => ({ name, index }));
}

/** Where a file's text breaks a content rule. Comments never count; for imports and calls, strings do not either. */
export function violationsOf(rule: Rule, file: string, text: string, context: RuleContext): Violation[] {
  const source = maskSource(text, file);
  const { withoutComments } = source;
  if (rule.only_if && !rule.only_if.some((pattern) => linearRegExp(pattern).test(withoutComments))) return [];
  const { scope } = context.policy.settings("import-guard");
  const scoped = (patterns: readonly string[] = []): string[] =>
    patterns.map((pattern) => pattern.replace("$scope", () => scope.replace(/\/$/, "")));
  const kinds: [string, string[] | undefined, string[] | undefined, (pattern: string) => Use[]][] = [
    [
      "import",
      scoped(rule.forbid_import),
      scoped(rule.require_import),
      (pattern) => importsIn(source, file).filter((use) => isImportOf(pattern, use, file, rule, context)),
    ],
    ["call", rule.forbid_call, rule.require_call, (pattern) => callsIn(source).filter((use) => isCallOf(pattern, use))],
    ["text", rule.forbid_pattern, rule.require_pattern, (pattern) => matchesOf(pattern, withoutComments)],
    ["key", rule.forbid_unknown_keys ? [""] : [], [], () => unknownKeys(withoutComments, context)],
  ];
  return kinds.flatMap(([kind, forbidden = [], required = [], find]) => [
    ...forbidden.flatMap((pattern) => {
      let [line, counted] = [1, 0];
      return find(pattern).map(({ name, index }) => {
        for (; counted < index; counted++) if (text[counted] === "\n") line++;
        return { what: `${kind} ${clip(name, 120)}`, line };
      });
    }),
    ...required.filter((pattern) => !find(pattern).length).map((pattern) => ({ what: `missing ${kind} ${pattern}` })),
  ]);
}

/** The violations that were not there before. */
export function newViolations(after: readonly Violation[], before: readonly string[]): Violation[] {
  const old = new Map([...Map.groupBy(before, (what) => what)].map(([what, all]) => [what, all.length]));
  const count = Map.groupBy(after, ({ what }) => what);
  // Of several alike, Belay cannot tell which is the new one, and shows them all.
  return after.filter(({ what }) => (count.get(what)?.length ?? 0) > (old.get(what) ?? 0));
}
