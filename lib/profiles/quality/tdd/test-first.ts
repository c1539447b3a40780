import { writesIn } from "../../../effects/mod.ts";
import type { FileEffect } from "../../../effects/types.ts";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { isWithin } from "../../../paths/pattern.ts";
import { maskSource } from "../../../source/mask.ts";
import { textAfter } from "../../../rules/text-after.ts";
import { KnownChains, mentions, TestFinder } from "./find-test.ts";
import { GO } from "./go.ts";
import { JAVASCRIPT } from "./javascript.ts";
import { captures } from "./language.ts";
import { PYTHON } from "./python.ts";
import { Sources } from "./sources.ts";
import { testPlaces, testTemplates } from "./test-places.ts";

const LANGUAGES = [JAVASCRIPT, PYTHON, GO];
const ANY_DEFINITION = /\b(?:class|module|struct|def|fn|fun|func|function) +(\w+)/g;
const GENERATED = /^\W*(Code generated .* DO NOT EDIT|@generated\b)/m;
/** No package holds such a file, so no test can call it. */
const GO_SCRIPT = /^\/\/go:build ignore\b/m;

/** A write that comes before its test. */
export interface Untested {
  write: FileEffect;
  /** The test to write, from the checkout's root. */
  test: string;
  /** There is such a file, but it never refers to this one. */
  exists: boolean;
  /** Time ran out before all the tests were read. The next call goes on from there. */
  unfinished: boolean;
}

/** What the judging of one call's writes shares. */
interface Judging {
  sources: Sources;
  chains: KnownChains;
  finder: TestFinder;
  isLate(): boolean;
}

/** Whether a file may be given this text, which is undefined if it cannot be known beforehand. */
function isTested(file: string, after: string | undefined, templates: readonly string[], judging: Judging): boolean {
  const { sources, chains, finder, isLate } = judging;
  if (sources.stamp(file) && chains.holdsFor(file)) return true;
  const language = LANGUAGES.find(({ extension }) => extension.test(file));
  const before = sources.onDisk(file);
  if (GENERATED.test(before.slice(0, 1000)) || (language === GO && GO_SCRIPT.test(after ?? before))) return true;
  const [was, willBe] = [maskSource(before, file), maskSource(after ?? "", file)];
  if (language?.onlyDeclares(willBe)) return true;

  // Code that is already there counts as tested if tests reach it at all. New code needs a test of its own.
  const indirect = was.codeOnly.trim() !== "" && !language?.onlyDeclares(was);
  const names = [...indirect ? [was] : [], willBe].flatMap((source) =>
    language?.defines(source) ?? captures(source.codeOnly, ANY_DEFINITION)
  );
  // In Go only names tie a test to a file. With none to go by, the test's own name must do.
  const refers = (test: string): boolean =>
    language === GO && !names.length
      ? sources.masked(test).codeOnly.trim() !== ""
      : mentions(sources.masked(test), file, names);
  const named: string[] = [];
  let chain: string[] | undefined;
  for (const test of testPlaces(file, templates)) {
    if (!sources.has(test)) continue;
    named.push(test);
    if (!refers(test)) continue;
    chain = [test];
    break;
  }
  const isTest = (path: string): boolean => named.includes(path) || sources.isTest(path);
  chain ??= language && finder.chainFor(file, { language, sources, names, indirect, isTest, isLate }, named);
  if (chain && indirect) chains.keep(file, chain);
  return chain !== undefined;
}

/** Those of these writes that come before their test. The call itself may write that. */
export function untestedWrites(context: Context, guarded: ReadonlyMap<FileEffect, readonly string[]>): Untested[] {
  const { effects, place } = context;
  const sources = new Sources(context);
  const isLate = (): boolean => !!context.deadline?.hasPassed;
  const judging = { sources, isLate, chains: new KnownChains(context, sources), finder: new TestFinder(context) };
  const movedAway = new Set(effects.flatMap((effect) => effect.kind === "delete" && effect.moved ? effect.path : []));
  const untested: Untested[] = [];
  for (const write of writesIn(effects).filter(({ path }) => isWithin(path, place.project))) {
    const file = write.path.slice(place.project.length).replace(/^\//, "");
    const after = attempt(() => textAfter(write, sources.written.get(file) ?? sources.onDisk(file), context));
    const templates = guarded.get(write);
    // To move an implementation file is to write no new code.
    const { source = "" } = write;
    const isMove = movedAway.has(source) && isWithin(source, place.project) && context.files.stat(source) &&
      testTemplates(source, context);
    if (templates && !isMove && (isLate() || !isTested(file, after, templates, judging))) {
      const [usual] = testPlaces(file, templates);
      const existing = testPlaces(file, templates).find(sources.has);
      untested.push({ write, test: existing ?? usual, exists: existing !== undefined, unfinished: isLate() });
      if (isLate()) break;
    }
    if (after !== undefined) sources.write(file, after);
  }
  return untested;
}
