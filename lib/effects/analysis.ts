import { basename, dirname, join } from "@std/path";
import { Budget } from "../budget.ts";
import type { Env } from "../env.ts";
import { attempt, type Files } from "../host/files.ts";
import { snapshotOf } from "../host/snapshot.ts";
import { type Deadline, LimitError, LIMITS } from "../limits.ts";
import { throughLinks } from "../paths/real.ts";
import type { Place, Surroundings } from "../place/place.ts";
import { BUILT_IN_PROGRAMS, type Programs } from "../programs/registry.ts";
import type { JsonObject } from "../text/json.ts";
import { type Written, writtenBy } from "./scripts/authorship.ts";
import type { Effect, FileEffect, Origin } from "./types.ts";
import {
  fileContent,
  fillFiles,
  isFileContent,
  isKnown,
  startsUnknown,
  unknownOutput,
  unknownValue,
} from "./unknown.ts";

/** A file effect, less its kind and path. */
export type FileDetails = Omit<FileEffect, "kind" | "path" | "spelled">;

/** Where a call is read. The event, if there is one, says whose scripts are the session's own. */
export interface CallSurroundings extends Surroundings {
  event?: { session: string };
  deadline?: Deadline;
  policy?: { programs: Programs };
}

const STREAM = /^\/dev\/(null|zero|u?random|std(in|out|err)|tty|fd\/\d+)$/;

/** Collects the effects of one call, and remembers what its earlier commands did to the disk. */
export class Analysis {
  readonly effects: Effect[] = [];
  readonly budget: Budget;
  /** The scripts that were not read to the end, with the cause. */
  readonly unread = new Map<string, string>();
  /** The runs of scripts that took too long to be read again, with the folder that each was read for. */
  costly = new Map<string, string>();
  /** The manifests that have been parsed, by their text. */
  readonly manifests = new Map<string, JsonObject | undefined>();
  /** Files that the call writes, with their text where it is known. */
  written = new Map<string, string | undefined>();
  /** Those of them that the agent's own words write, and not a script that it only runs. */
  authored = new Set<string>();
  /** The script in which each shell function was defined. */
  readonly definedIn = new WeakMap<object, Origin>();
  /** Folders that the call makes. */
  made = new Set<string>();
  /** Symlinks that the call makes, with their targets. */
  links = new Map<string, string>();
  /** Copies that the call makes, with their sources. */
  copies = new Map<string, string>();
  /** The glob that gave a word. */
  readonly globbed = new Map<string, string>();
  /** Within `aside`. */
  isAside = false;
  /** The files whose content travels as a mark. */
  readonly #named: string[] = [];
  #writtenEarlier: Written | undefined;
  readonly files: Files;
  readonly env: Env;
  readonly place: Place;
  readonly programs: Programs;
  private readonly session: string | undefined;

  /** With `afterwards`, the call has already run, and the working folder is the one that it ended in. */
  constructor({ files, env, place, event, deadline, policy }: CallSurroundings, readonly afterwards = false) {
    [this.files, this.env, this.place] = [snapshotOf(files), env, place];
    this.programs = policy?.programs ?? BUILT_IN_PROGRAMS;
    this.session = event?.session;
    this.budget = new Budget(deadline);
  }

  /** Notes a file that is not read to its end. */
  leaveUnread(file: string, cause: string): void {
    if (!this.unread.has(file)) this.unread.set(file, cause);
  }

  /** Follows something that may never run, and gives its effects. The analysis keeps no trace of them. */
  aside(follow: () => void): Effect[] {
    const start = this.effects.length;
    const { written, authored, made, links, copies, costly, isAside } = this;
    this.budget.spend(written.size + made.size + links.size);
    [this.written, this.links, this.copies] = [new Map(written), new Map(links), new Map(copies)];
    [this.authored, this.made, this.costly] = [new Set(authored), new Set(made), new Map(costly)];
    this.isAside = true;
    try {
      follow();
      return this.effects.slice(start);
    } finally {
      this.effects.length = start;
      Object.assign(this, { written, authored, made, links, copies, costly, isAside });
    }
  }

  /** What the session's earlier calls wrote. */
  writtenEarlier(): Written {
    return this.#writtenEarlier ??= this.session ? writtenBy(this, this.session) : new Map();
  }

  /** A path made absolute. One that could be anywhere is placed in the project, where the rules are strictest. */
  absolute(path: string, cwd: string): string {
    const whole = path[0] === "/" ? path : `${startsUnknown(path) ? this.place.project : cwd}/${path}`;
    if (!isKnown(whole) && /\/\.\.(\/|$)/.test(whole)) {
      return join(this.place.project, unknownValue(), basename(whole).replace("..", ""));
    }
    return whole;
  }

  /** Records an effect on a path, as it was typed in `cwd`. */
  touch(kind: FileEffect["kind"], typed: string, cwd: string, details: FileDetails = {}): void {
    const whole = this.absolute(typed, cwd);
    const spelled = join(whole).replace(/(.)\/$/, "$1");
    if (!typed || (STREAM.test(spelled) && (kind === "read" || kind === "write"))) return;
    this.budget.spend(20 + (whole.length >> 3) + ((details.content?.length ?? 0) >> 6));
    // Deleting a symlink removes the link, unless a final slash reaches through it.
    const keepsLink = kind === "delete" && !/\/\.{0,2}$/.test(whole);
    const path = details.remote
      ? spelled
      : keepsLink
      ? join(this.#real(dirname(whole)), basename(whole))
      : this.#real(whole);
    const isUnread = details.source && isFileContent(details.content ?? "");
    this.effects.push({ kind, path, spelled, typed, ...details, ...isUnread && { content: undefined } });
    if (kind !== "write" || details.remote) return;
    const { folder, appends, content, source } = details;
    if (source) this.copies.set(spelled, source);
    const isThere = appends && (this.written.has(spelled) || this.files.stat(spelled));
    const before = isThere ? this.contentAt(spelled, false) : undefined;
    const start = before !== undefined && isFileContent(before) ? `${before}\n` : before;
    if (folder) this.made.add(spelled);
    else this.written.set(spelled, start === undefined ? content : start + (content ?? ""));
  }

  /** What a file holds: the text that this call wrote, or else a mark that `withFiles` can fill in. */
  contentAt(path: string, remote: boolean): string {
    const known = this.written.get(path);
    if (known !== undefined || remote || !isKnown(path) || this.written.has(path)) {
      return known ?? unknownOutput("file");
    }
    return fileContent(this.#named.push(path) - 1);
  }

  /** The files whose content the text stands for. */
  filesIn(text: string): string[] {
    const paths: string[] = [];
    fillFiles(text, (index) => void paths.push(this.#named[index]));
    return paths;
  }

  /** The text with the content of each file that it stands for, where that can be read and is at most so large. */
  withFiles(text: string, mostBytes = Infinity): string {
    return fillFiles(text, (index) => {
      const path = this.#named[index];
      const stat = path ? this.files.stat(path) : undefined;
      if (stat?.kind !== "file") return undefined;
      if (stat.size > mostBytes) return void this.leaveUnread(path, "too large");
      if (stat.size > LIMITS.inputBytes) throw new LimitError(`${path} is larger than ${LIMITS.inputBytes} bytes`);
      this.budget.spend(stat.size >> 6);
      return attempt(() => this.files.read(path));
    });
  }

  #real(whole: string): string {
    this.budget.spend(this.links.size);
    const plain = join(whole);
    for (const [link, target] of this.links) {
      if (`${plain}/`.startsWith(`${link}/`)) return throughLinks(this.files, target + plain.slice(link.length));
    }
    return throughLinks(this.files, whole);
  }
}
