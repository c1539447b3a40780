import { resolve } from "@std/path";
import { isKnown } from "../effects/unknown.ts";
import { parsePathspec } from "../git/pathspec.ts";
import { matchesWildcard } from "../paths/wildcard.ts";

function matcherOf(spec: string, folder: string, root: string): { excludes: boolean; matches(path: string): boolean } {
  const { path: named, excludes, fromRoot, ignoresCase } = parsePathspec(spec);
  const fold = (text: string): string => ignoresCase ? text.toLowerCase() : text;
  const pattern = fold(resolve(fromRoot ? root : folder, named));
  // Git's `*` crosses slashes, so it says all that `**/` does.
  const wildcard = /[*?[]/.test(spec) ? pattern.replaceAll("**/", "*") : undefined;
  return {
    excludes,
    matches: (path) =>
      isKnown(spec)
        ? `${fold(path)}/`.startsWith(`${pattern}/`) || (!!wildcard && matchesWildcard(wildcard, fold(path)))
        : !excludes,
  };
}

/** Whether an absolute path is among those that git's pathspecs, typed in `folder`, name. An unknown one names all. */
export function pathspecMatcher(specs: readonly string[], folder: string, root: string): (path: string) => boolean {
  const matchers = specs.map((spec) => matcherOf(spec, folder, root));
  const [taken, left] = [false, true].map((excludes) => matchers.filter((one) => one.excludes === excludes));
  if (!taken.length) taken.push(matcherOf(".", folder, root));
  return (path) => taken.some(({ matches }) => matches(path)) && !left.some(({ matches }) => matches(path));
}
