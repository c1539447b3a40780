import { basename, dirname, extname, join, relative } from "@std/path";
import { writesIn } from "../../effects/mod.ts";
import type { FileEffect } from "../../effects/types.ts";
import { attempt } from "../../host/files.ts";
import { Budget } from "../../limits.ts";
import { alternatives, matchesPath } from "../../paths/pattern.ts";
import { TEST_FILES } from "../../paths/test-files.ts";
import type { Scene } from "../../rules/scene.ts";
import { sourceWrites } from "../../rules/source-writes.ts";
import { maskSource } from "./code/mask.ts";
import { USUAL_MAPPINGS } from "./settings.ts";

const NEEDS_NO_TEST = [
  ...TEST_FILES,
  "*.{config,conf,setup,stories,d,gen,generated,pb}.*",
  "{setup,settings,manage,noxfile,__init__,__main__}.py",
  "doc.go",
  "{.*,docs,vendor,migrations}/",
];

/** Each way to read a folder as a package's root and a path within it, with or without its `src`. */
function splits(folder: string): { root: string; sub: string }[] {
  const parts = folder.split("/").filter((part) => part !== ".");
  return Array.from({ length: parts.length + 1 }, (_, cut) => cut).reverse().flatMap((cut) =>
    [cut, cut + 1, cut + 2, parts.length].map((from) => ({
      root: parts.slice(0, cut).join("/"),
      sub: parts.slice(from).join("/"),
    }))
  );
}

function* candidates(file: string, templates: readonly string[], project: string): Generator<string> {
  const dir = dirname(relative(project, file));
  const own = { dir, name: basename(file, extname(file)), ext: extname(file).slice(1) };
  for (const template of templates) {
    // A file's name may hold braces or commas, so it is filled in after the alternatives are spelled out.
    const forms = alternatives(template.replace(/\{(dir|name|ext|root|sub)\}/g, "<$1>"));
    for (const split of /\{(root|sub)\}/.test(template) ? splits(dir) : [{}]) {
      const values: Record<string, string> = { ...own, ...split };
      for (const form of forms) {
        yield join(
          project,
          form.replace(/<(dir|name|ext|root|sub)>/g, (_, key: string) => values[key]),
        );
      }
    }
  }
}

/** The test file to create before this write may happen; undefined if it has one or needs none. */
function missingTest(
  write: FileEffect,
  { policy, place }: Scene,
  isTest: (path: string) => boolean,
): string | undefined {
  const { mappings, only, exempt } = policy.settings("tdd-guard");
  const is = (patterns: readonly string[]): boolean => matchesPath(patterns, write.path, place);
  const mapping = [...mappings, ...USUAL_MAPPINGS].find(({ source }) => is(source));
  if (!mapping || is(NEEDS_NO_TEST) || is(exempt) || (only.length && !is(only))) return undefined;

  let first: string | undefined;
  for (const path of candidates(write.path, mapping.tests, place.project)) {
    if (isTest(path)) return undefined;
    first ??= path;
  }
  return first;
}

/** Each write of a call that comes before its test, with the test file to create. The call itself may write that. */
export function untestedWrites(scene: Scene): { write: FileEffect; test: string }[] {
  const { files } = scene;
  const [written, listings] = [new Map<string, string>(), new Map<string, Set<string>>()];
  const textOf = (path: string): string => {
    const folder = dirname(path);
    if (!listings.has(folder)) listings.set(folder, new Set(files.list(folder).map(({ name }) => name)));
    return written.get(path) ?? (listings.get(folder)?.has(basename(path)) && attempt(() => files.read(path)) || "");
  };
  const budget = new Budget();
  const isTest = (path: string): boolean => {
    budget.spend(1);
    const text = textOf(path);
    return text !== "" && maskSource(text, path).withoutComments.trim() !== "";
  };
  const sources = new Set(sourceWrites(scene));
  return writesIn(scene.effects).flatMap((write) => {
    const test = sources.has(write) && missingTest(write, scene, isTest);
    written.set(write.path, (write.appends ? textOf(write.path) : "") + (write.content ?? "unknown"));
    return test ? { write, test } : [];
  });
}
