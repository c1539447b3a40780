import { basename, extname } from "@std/path";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { parseObject } from "../../../text/json.ts";
import { checkoutPath, keepForCheckout } from "../checkout-state.ts";
import type { Masked } from "../../../source/mask.ts";
import { ImportIndex } from "./import-index.ts";
import { foldersAbove, type Language, pathOf, wordsIn } from "./language.ts";
import { chainToTest, type Search } from "./reach.ts";
import type { Sources } from "./sources.ts";

const CHAINS = "chains.json";
const KEPT_CHAINS = 200;

/** For each file that was lately found tested: the files that show it, each with its stamp. */
type Chains = Record<string, Record<string, string>>;

/** The chains that this checkout has kept, by which a second edit of a file costs a few looks at the disk. */
export class KnownChains {
  #kept: Chains;

  constructor(private readonly context: Context, private readonly sources: Sources) {
    this.#kept = parseObject(attempt(() => context.files.read(checkoutPath(context, CHAINS)))) as Chains ?? {};
  }

  holdsFor(file: string): boolean {
    const chain = Object.entries(this.#kept[file] ?? {});
    return chain.length > 0 &&
      chain.every(([path, stamp]) => !this.sources.written.has(path) && this.sources.stamp(path) === stamp);
  }

  keep(file: string, chain: readonly string[]): void {
    if (chain.some((path) => this.sources.written.has(path))) return;
    const stamps = Object.fromEntries(chain.map((path) => [path, this.sources.stamp(path)]));
    this.#kept = { ...Object.fromEntries(Object.entries(this.#kept).slice(1 - KEPT_CHAINS)), [file]: stamps };
    keepForCheckout(this.context, CHAINS, JSON.stringify(this.#kept));
  }
}

/** Whether a test that is named for a file refers to it at all: by a name that it defines, or as a path, URL or class. */
export function mentions({ codeOnly, withoutComments }: Masked, file: string, names: readonly string[]): boolean {
  const stem = basename(file, extname(file));
  const squash = (word: string): string => word.replace(/[_-]/g, "").toLowerCase();
  // A Go test is in the package `cart` whether or not it knows of `cart.go`.
  const used = wordsIn(codeOnly.replace(/^package .*/m, ""));
  return used.some((word) => names.includes(word) || squash(word) === squash(stem)) ||
    ["/", '"', "'"].some((opening) => withoutComments.includes(opening + basename(file))) ||
    ["/", '"', "'"].some((closing) => withoutComments.includes(`/${stem}${closing}`));
}

/** Looks for tests in ever wider circles: nearby, in the index as it was, and in the index made fresh. */
export class TestFinder {
  readonly #indexes = new Map<Language, { index: ImportIndex; isFresh: boolean }>();

  constructor(private readonly context: Context) {}

  chainFor(file: string, search: Search, named: readonly string[]): string[] | undefined {
    const { language, sources } = search;
    const folder = foldersAbove(file)[0];
    const inLanguage = (path: string): boolean => language.extension.test(path);
    const atHand = [...named, ...sources.written.keys()].filter(inLanguage);
    const beside = [...sources.namesIn(folder)].map((name) => pathOf(folder, name)).filter(inLanguage);
    const near = chainToTest(file, { ...search, indirect: false }, () => [...atHand, ...beside].filter(search.isTest));
    if (near) return near;

    const state = this.#indexes.get(language) ??
      { index: new ImportIndex(this.context, language, sources), isFresh: false };
    this.#indexes.set(language, state);
    const indexed = (): string[] | undefined =>
      chainToTest(file, search, (module) => [...atHand, ...state.index.importersOf(module)]);
    const known = indexed();
    if (known || state.isFresh) return known;
    state.isFresh = true;
    return state.index.refresh(search.isLate).changed ? indexed() : undefined;
  }
}
