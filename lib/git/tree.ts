/** What a tree object lists. A submodule's id names a commit of another repository. */
export interface TreeEntry {
  name: string;
  id: string;
  kind: "tree" | "blob" | "submodule";
}

const KINDS: Record<string, TreeEntry["kind"]> = { "40000": "tree", "160000": "submodule" };
const decoder = new TextDecoder();

/** The entries of a tree object. It throws if that is damaged. */
export function treeEntries(bytes: Uint8Array, idBytes: number): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let at = 0; at < bytes.length;) {
    const end = bytes.indexOf(0, at) + 1;
    if (!end) throw new Error("a tree is damaged");
    const [mode, name] = decoder.decode(bytes.subarray(at, end - 1)).split(/ (.*)/s);
    at = end + idBytes;
    entries.push({ name, id: bytes.subarray(end, at).toHex(), kind: KINDS[mode] ?? "blob" });
  }
  return entries;
}
