import { basename, extname } from "@std/path";
import type { Address, Language, Link } from "./language.ts";
import type { Sources } from "./sources.ts";

/** A file on the way from the written one to a test. */
interface Step {
  path: string;
  /** The names that lead back to the written file. */
  names: ReadonlySet<string>;
  /** It only re-exports them, so importing it is not enough: one of them must be used. */
  forwards: boolean;
  /** The files after the written one, this one last. */
  chain: string[];
}

/** A search for a test of one file. */
export interface Search {
  language: Language;
  sources: Sources;
  /** What the file defines. */
  names: readonly string[];
  /** Whether a test may also reach it through other code that uses it. */
  indirect: boolean;
  isTest(path: string): boolean;
  isLate(): boolean;
}

/** The names under which a re-export offers those of a step. */
function offered(step: Step, link: Link, renames: string, isWhole: boolean): Set<string> {
  const renamed = [...renames.matchAll(/([\w$]+|\*) +as +([\w$]+)/g)]
    .filter(({ 1: from }) => from === "*" || step.names.has(from)).map((match) => match[2]);
  return new Set([...step.names, ...renamed, ...isWhole && !renames.includes("*") ? link.takes() : []]);
}

/** The step that an importer is, if it really refers to the step before it. */
function follow(step: Step, path: string, addresses: Address[], isWhole: boolean, search: Search): Step | undefined {
  const { language, sources } = search;
  const chain = [...step.chain, path];
  let forwarding: Step | undefined;
  for (const link of language.links(sources.masked(path), path)) {
    if (!addresses.some(({ module, holdsIn }) => module === link.module && (holdsIn?.(path) ?? true))) continue;
    const renames = link.forwards?.()?.renames;
    if (!isWhole && !renames?.includes("*") && !link.takes().some((name) => step.names.has(name))) continue;
    if (renames === undefined) {
      return { path, chain, forwards: false, names: new Set(language.defines(sources.masked(path))) };
    }
    const names = new Set([...forwarding?.names ?? [], ...offered(step, link, renames, isWhole)]);
    forwarding = { path, chain, forwards: true, names };
  }
  return forwarding;
}

/** A cheap first test of whether a text may use one of the names. */
function mentionOf(names: ReadonlySet<string>): RegExp {
  return new RegExp([...names].map((name) => name.replace(/\W/g, "\\$&")).join("|") || "$^");
}

/** The files by which a test reaches this one, the test last. Imports of the file come before those of its packages. */
export function chainToTest(
  file: string,
  search: Search,
  importersOf: (module: string) => string[],
): string[] | undefined {
  const { language, sources, indirect, isTest } = search;
  const stem = language.name === "go" ? [] : [basename(file, extname(file))];
  const byImport: Step[] = [{ path: file, names: new Set([...search.names, ...stem]), forwards: false, chain: [] }];
  const byPackage: Step[] = [];
  const seen = new Set([`${file} false`, `${file} true`]);
  while (byImport.length + byPackage.length) {
    const isOwn = byImport.length > 0;
    const [step] = (isOwn ? byImport : byPackage).splice(0, 1);
    // What a package offers by default is not this file's.
    if (isOwn) byPackage.push({ ...step, names: step.names.difference(new Set(["default"])) });
    const addresses = language.addresses(step.path, sources)[isOwn ? "own" : "packages"];
    const importers = [...new Set(addresses.flatMap(({ module }) => importersOf(module)))];
    const { tests = [], others = [] } = Object.groupBy(importers, (path) => isTest(path) ? "tests" : "others");
    const mention = mentionOf(step.names);
    for (const path of [...tests, ...isOwn || indirect ? others : []]) {
      if (search.isLate()) return undefined;
      if (seen.has(`${path} false`) || (!isOwn && !mention.test(sources.textOf(path)))) continue;
      const next = follow(step, path, addresses, isOwn && !step.forwards, search);
      if (next && isTest(path)) return next.chain;
      if (!next || !(indirect || next.forwards) || seen.has(`${path} ${next.forwards}`)) continue;
      seen.add(`${path} ${next.forwards}`);
      byImport.push(next);
    }
  }
}
