import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { matchesPath } from "../../../paths/pattern.ts";
import { checkoutPath, keepForCheckout, shortHash } from "../checkout-state.ts";
import { type Language, pathOf } from "./language.ts";
import type { Sources } from "./sources.ts";

const NOT_ENTERED = /^(\..*|node_modules|vendor|testdata|__mocks__)$/;
/** A folder with one of these is another checkout, or a Python environment. */
const FOREIGN_SIGNS = [".git", "pyvenv.cfg"];

/**
 * Which files of one language may import a module. It only says where to look: the file is read before it counts.
 * It is kept as text, a line a file, so that a look-up parses nothing: path, stamp, and a hash of each module.
 */
export class ImportIndex {
  #text: string;
  readonly #name: string;

  constructor(
    private readonly context: Context,
    private readonly language: Language,
    private readonly sources: Sources,
  ) {
    this.#name = `${language.name}.index`;
    this.#text = attempt(() => context.files.read(checkoutPath(context, this.#name))) ?? "";
  }

  importersOf(module: string): string[] {
    const [text, needle, found] = [this.#text, ` ${shortHash(module)} `, [] as string[]];
    for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) {
      const start = text.lastIndexOf("\n", at) + 1;
      found.push(text.slice(start, text.indexOf("\t", start)));
    }
    return found;
  }

  /** Reads the files that have changed. What time does not allow is left for the next call. */
  refresh(isLate: () => boolean): { changed: boolean } {
    const known = new Map(this.#text.split("\n").map((line) => [line.slice(0, line.indexOf("\t")), line]));
    const lines: string[] = [];
    // Tests come first, since most files have one that imports them.
    const { tests = [], others = [] } = Object.groupBy(
      this.#walk(""),
      (path) => /test|spec/i.test(path) ? "tests" : "others",
    );
    for (const path of [...tests, ...others]) {
      const [start, line] = [`${path}\t${this.sources.stamp(path)}\t`, known.get(path)];
      if (line?.startsWith(start)) lines.push(line);
      else if (!isLate()) lines.push(`${start} ${this.#modulesIn(path).join(" ")} `);
    }
    const text = lines.join("\n");
    if (text === this.#text) return { changed: false };
    keepForCheckout(this.context, this.#name, this.#text = text);
    return { changed: true };
  }

  #modulesIn(path: string): string[] {
    // Telling code from comments would take most of the time, and at worst a file is looked at in vain.
    const text = this.sources.onDisk(path);
    const links = this.language.links({ codeOnly: text, withoutComments: text }, path);
    return [...new Set(links.map(({ module }) => shortHash(module)))];
  }

  *#walk(folder: string): Generator<string> {
    const { files, place, policy } = this.context;
    const entries = files.list(pathOf(place.project, folder));
    if (folder && entries.some(({ name }) => FOREIGN_SIGNS.includes(name))) return;
    for (const { name, isDirectory } of entries.filter(({ name }) => !/[\t\n]/.test(name))) {
      const path = pathOf(folder, name);
      if (!isDirectory) {
        if (this.language.extension.test(name)) yield path;
      } else if (
        !NOT_ENTERED.test(name) &&
        (!matchesPath(policy.settings("bash-guard").regenerable, `${place.project}/${path}`, place) ||
          this.sources.isTest(path))
      ) yield* this.#walk(path);
    }
  }
}
