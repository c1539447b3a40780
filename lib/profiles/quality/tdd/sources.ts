import { basename } from "@std/path";
import { attempt } from "../../../host/files.ts";
import { matchesPath } from "../../../paths/pattern.ts";
import { TEST_FILES } from "../../../paths/test-files.ts";
import type { Surroundings } from "../../../place/place.ts";
import { type Masked, maskSource } from "../../../source/mask.ts";
import { foldersAbove, pathOf, type Texts } from "./language.ts";

/** A larger file is a bundle or a table, and is not read. */
const MOST_BYTES = 2_000_000;

/** A checkout's files as one call sees them, by their paths from its root. Each is read once. */
export class Sources implements Texts {
  /** What the call itself has written by now. */
  readonly written = new Map<string, string>();
  readonly #texts = new Map<string, string>();
  readonly #masked = new Map<string, Masked>();
  readonly #listings = new Map<string, Set<string>>();

  constructor(private readonly where: Surroundings) {}

  /** The names in a folder on the disk. */
  namesIn(folder: string): Set<string> {
    const names = this.#listings.get(folder) ??
      new Set(this.where.files.list(pathOf(this.where.place.project, folder)).map(({ name }) => name));
    this.#listings.set(folder, names);
    return names;
  }

  readonly has = (path: string): boolean =>
    this.written.has(path) || this.namesIn(foldersAbove(path)[0]).has(basename(path));

  readonly textOf = (path: string): string => {
    const text = this.written.get(path) ?? this.#texts.get(path) ?? (this.has(path) ? this.onDisk(path) : "");
    this.#texts.set(path, text);
    return text;
  };

  /** A file's text, which is not kept. */
  onDisk(path: string): string {
    return attempt(() => this.where.files.read(`${this.where.place.project}/${path}`, MOST_BYTES)) ?? "";
  }

  masked(path: string): Masked {
    const masked = this.#masked.get(path) ?? maskSource(this.textOf(path), path);
    this.#masked.set(path, masked);
    return masked;
  }

  /** Differs whenever the file on the disk has changed. */
  stamp(path: string): string {
    const found = this.where.files.stat(`${this.where.place.project}/${path}`);
    return found ? `${found.size}-${found.modified}` : "";
  }

  write(path: string, text: string): void {
    this.written.set(path, text);
    this.#masked.delete(path);
  }

  isTest(path: string): boolean {
    return matchesPath(TEST_FILES, `${this.where.place.project}/${path}`, this.where.place);
  }
}
