import type { DatabaseSync } from "node:sqlite";

/** Opens a SQLite file in WAL mode, runs `use`, and closes it. SQLite is loaded only here, when it is needed. */
export async function withDatabase<T>(path: string, waitMs: number, use: (database: DatabaseSync) => T): Promise<T> {
  const { DatabaseSync } = await import("node:sqlite");
  const deadline = Date.now() + waitMs;
  for (;;) {
    const database = new DatabaseSync(path, { enableForeignKeyConstraints: false });
    try {
      database.exec(`PRAGMA busy_timeout = ${waitMs}; PRAGMA journal_mode = WAL;`);
      return use(database);
    } catch (error) {
      // SQLite does not wait when two processes turn on WAL at once.
      if (!/locked|busy/i.test(String(error)) || Date.now() > deadline) throw error;
    } finally {
      database.close();
    }
    await new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 20));
  }
}

/** Runs `action` as one transaction. If it throws, closing the database rolls it back. */
export function inTransaction<T>(database: DatabaseSync, action: () => T): T {
  database.exec("BEGIN IMMEDIATE");
  const result = action();
  database.exec("COMMIT");
  return result;
}
