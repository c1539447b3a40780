import { basename, dirname, extname, join } from "@std/path";
import { alternatives, matchesPath } from "../../../paths/pattern.ts";
import { TEST_FILES } from "../../../paths/test-files.ts";
import type { Workspace } from "../../../rules/context.ts";

const SCRIPT = "{{ext},ts,tsx,js,jsx,mjs}";

/** Where tests usually are. The first place is the one to suggest. */
const USUAL_MAPPINGS = [
  { source: ["./backend/functions/*/index.ts"], tests: ["{dir}/handler.test.ts", "{dir}/index.test.ts"] },
  {
    source: ["*.{ts,tsx,js,jsx,mjs,cjs,mts,cts}"],
    tests: [
      `{dir}/{name}{.test,.spec,_test}.${SCRIPT}`,
      `{root}/{test,tests,__tests__,spec}/{sub}/{name}{.test,.spec,_test,}.${SCRIPT}`,
    ],
  },
  {
    source: ["*.py"],
    tests: [
      "tests/test_{name}.py",
      "{dir}/{test_{name},{name}_test}.py",
      "{root}/{tests,test,tests/unit}/{sub}/{test_{name},{name}_test}.py",
    ],
  },
  { source: ["*.go"], tests: ["{dir}/{name}_test.go"] },
];

const NEEDS_NO_TEST = [
  ...TEST_FILES,
  "*.{config,conf,setup,stories,bench,d,gen,generated,pb}.*",
  ".*rc.{js,cjs,mjs}",
  "{setup,settings,manage,noxfile,__init__,__main__}.py",
  "doc.go",
  "{.*,docs,vendor,migrations,examples,_examples,benchmarks}/",
];

/** The templates for the places of an implementation file's test; undefined for a file that needs none. */
export function testTemplates(path: string, { policy, place }: Workspace): readonly string[] | undefined {
  const { mappings, only, exempt } = policy.settings("tdd-guard");
  const is = (patterns: readonly string[]): boolean => matchesPath(patterns, path, place);
  const mapping = [...mappings, ...USUAL_MAPPINGS].find(({ source }) => is(source));
  return !mapping || is(NEEDS_NO_TEST) || is(exempt) || (only.length && !is(only)) ? undefined : mapping.tests;
}

/** Each way to read a folder as a package's root and a path within it, with or without its `src`. */
function splits(folder: string): { root: string; sub: string }[] {
  const parts = folder.split("/").filter((part) => part !== ".");
  return Array.from({ length: parts.length + 1 }, (_, cut) => cut).reverse().flatMap((cut) =>
    [...new Set([cut, cut + 1, cut + 2, parts.length].map((from) => parts.slice(from).join("/")))]
      .map((sub) => ({ root: parts.slice(0, cut).join("/"), sub }))
  );
}

/** The paths that the templates give for a file, all from the checkout's root. */
export function* testPlaces(file: string, templates: readonly string[]): Generator<string> {
  const stem = basename(file, extname(file));
  // A private module's test is named as a public one's: `_auth.py` has `test_auth.py`.
  for (const name of new Set([stem.replace(/^_+(?=.)/, ""), stem])) {
    const own = { dir: dirname(file), name, ext: extname(file).slice(1) };
    for (const template of templates) {
      // A file's name may hold braces or commas, so it is filled in after the alternatives are spelled out.
      const forms = alternatives(template.replace(/\{(dir|name|ext|root|sub)\}/g, "<$1>"));
      for (const split of /\{(root|sub)\}/.test(template) ? splits(own.dir) : [{}]) {
        const values: Record<string, string> = { ...own, ...split };
        for (const form of forms) {
          yield join(".", form.replace(/<(dir|name|ext|root|sub)>/g, (_, key: string) => values[key]));
        }
      }
    }
  }
}
