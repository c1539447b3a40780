// `--self-test`. These abilities depend on how an executable was built, so only running it can check them.
import { linearRegExp } from "../text/linear-regexp.ts";

/** Each trial gives "works", or the name of its error. */
export type Abilities = Record<"database" | "pattern" | "socket" | "process", string>;

async function tried(action: () => unknown): Promise<string> {
  try {
    return await action() === false ? "wrong" : "works";
  } catch (error) {
    return (error as Error).name;
  }
}

async function keepsRow(): Promise<boolean> {
  using database = new (await import("node:sqlite")).DatabaseSync(":memory:");
  database.exec("CREATE TABLE trial (word); INSERT INTO trial VALUES ('kept')");
  return database.prepare("SELECT word FROM trial").get()?.word === "kept";
}

/** Prints what this process can do. */
export async function printAbilities(): Promise<void> {
  const abilities: Abilities = {
    database: await tried(keepsRow),
    pattern: await tried(() => linearRegExp("^(a+)+b$").test("aab")),
    socket: await tried(() => Deno.listen({ hostname: "127.0.0.1", port: 0 }).close()),
    process: await tried(() => new Deno.Command("/bin/sh", { args: ["-c", ":"] }).outputSync().success),
  };
  console.log(JSON.stringify(abilities));
}
