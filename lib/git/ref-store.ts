import { attempt, type Files } from "../host/files.ts";

/** One move of a ref. */
export interface LogEntry {
  /** Where it moved to. */
  id: string;
  message: string;
}

/** The refs in one folder, by their full names. */
export interface RefStore {
  /** An object id, or `ref: ` and the name of another ref. */
  read(name: string): string | undefined;
  /** The reflog, oldest first. */
  log(name: string): LogEntry[];
}

/** The refs that a folder keeps as a file each, or in `packed-refs`. */
export function fileStore(files: Files, folder: string): RefStore {
  const text = (name: string): string => attempt(() => files.read(`${folder}/${name}`)) ?? "";
  let packed: string | undefined;
  const readPacked = (name: string): string | undefined => {
    packed ??= text("packed-refs");
    const end = packed.indexOf(` ${name}\n`);
    return end < 0 ? undefined : packed.slice(packed.lastIndexOf("\n", end) + 1, end);
  };
  return {
    read(name) {
      // With core.preferSymlinkRefs, a symbolic ref is a link.
      const link = files.readLink(`${folder}/${name}`);
      if (link?.startsWith("refs/")) return `ref: ${link}`;
      const [id, target] = /^ref:\s*(\S+)|^[0-9a-f]{40,64}/.exec(text(name)) ?? [];
      return target ? `ref: ${target}` : id ?? readPacked(name);
    },
    log: (name) =>
      [...text(`logs/${name}`).matchAll(/^\w+ (\w+) [^\t\n]*\t?(.*)$/gm)].map(([, id, message]) => ({ id, message })),
  };
}
