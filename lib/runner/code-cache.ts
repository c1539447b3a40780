// Deno keeps compiled code in SQLite and never closes it. So the write-ahead log stays, and each start reads all of it.
import { attempt, diskFiles } from "../host/files.ts";
import { CODE_CACHE } from "../place/layout.ts";

const DATABASES = ["v8_code_cache_v2", "dep_analysis_cache_v2", "node_analysis_cache_v2"];
const LONG_LOG_BYTES = 100_000;

function isLongAndWritable(log: string): boolean {
  if ((diskFiles.stat(log)?.size ?? 0) < LONG_LOG_BYTES) return false;
  return !!attempt(() => (Deno.openSync(log, { write: true }).close(), true));
}

/** Empties the logs of the shared form's code cache, if they have grown. It waits for no other process, and never throws. */
export async function compactCodeCache(folder = ""): Promise<void> {
  if (!folder.endsWith(`/${CODE_CACHE}`) || !isLongAndWritable(`${folder}/${DATABASES[0]}-wal`)) return;
  const { withDatabase } = await import("../state/database.ts");
  for (const path of DATABASES.map((name) => `${folder}/${name}`).filter((path) => diskFiles.stat(path))) {
    await withDatabase(path, 0, (database) => database.exec("PRAGMA wal_checkpoint(TRUNCATE)")).catch(() => {});
  }
}
