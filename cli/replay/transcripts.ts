import type { Transcripts } from "../../lib/event/transcripts.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import type { Workspace } from "../../lib/rules/context.ts";

type Reader = Transcripts & { client: string };

/** A transcript, with the clients that may have written it. */
export interface Transcript {
  path: string;
  readers: readonly Reader[];
}

/** The transcripts at some paths, or else all that the clients keep. Throws if there is nowhere to look. */
export function findTranscripts(workspace: Workspace, paths: readonly string[]): Transcript[] {
  const { files, catalog } = workspace;
  const all: Reader[] = [];
  for (const { name, transcripts } of catalog.clients) {
    if (transcripts) all.push({ ...transcripts, client: name });
  }
  const beneath = (folder: string, among: readonly Reader[]): Transcript[] =>
    walkTree(files, folder, Infinity, () => false).sort()
      .map((path) => ({ path, readers: among.filter((reader) => reader.isOne(path)) }))
      .filter(({ path, readers }) => readers.length && files.stat(path)?.kind === "file");
  const nothingAt = (places: readonly string[]): Error =>
    new Error(`There are no transcripts at ${places.join(", ")}. Name some: belay replay FOLDER`);
  if (!paths.length) {
    const folders = all.flatMap((reader) => reader.folders(workspace));
    if (!folders.some((folder) => files.stat(folder))) throw nothingAt(folders);
    return all.flatMap((reader) => reader.folders(workspace).flatMap((folder) => beneath(folder, [reader])));
  }
  return paths.flatMap((path) => {
    const kind = files.stat(path)?.kind;
    if (!kind) throw nothingAt([path]);
    return kind === "folder" ? beneath(path, all) : { path, readers: all };
  });
}
