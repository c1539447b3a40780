import type { Files } from "../host/files.ts";
import type { RefStore } from "./ref-store.ts";
import { Table } from "./reftable.ts";
import { byteString } from "./reftable-block.ts";

/** The tables of a stack, oldest first. Git may merge tables between the reading of the list and of the files. */
function readStack(files: Files, folder: string, tries = 3): Table[] {
  const bytesOf = (name: string): Uint8Array => {
    // A pipe would block the read for ever.
    if (files.stat(`${folder}/${name}`)?.kind === "other") throw new Error(`${folder}/${name} is not a regular file`);
    return files.raw.bytes(`${folder}/${name}`);
  };
  try {
    const names = new TextDecoder().decode(bytesOf("tables.list")).split("\n").filter(Boolean);
    return names.map((name) => new Table(bytesOf(name), `${folder}/${name}`));
  } catch (error) {
    if (tries > 1 && error instanceof Deno.errors.NotFound) return readStack(files, folder, tries - 1);
    throw error;
  }
}

/** The refs that a folder keeps as a stack of reftables. */
export function reftableStore(files: Files, folder: string): RefStore {
  let stack: Table[] | undefined;
  const tables = (): Table[] => stack ??= readStack(files, `${folder}/reftable`);
  const keyOf = (name: string): string => byteString(new TextEncoder().encode(name));
  return {
    read: (name) => tables().map((table) => table.ref(keyOf(name))).findLast((one) => one !== undefined) ?? undefined,
    log(name) {
      const entries = new Map(tables().flatMap((table) => [...table.log(keyOf(name))]));
      // An entry whose id is all zeros only marks that the log exists.
      return [...entries.keys()].sort().reverse().flatMap((key) => entries.get(key) ?? [])
        .filter(({ id }) => /[^0]/.test(id));
    },
  };
}
