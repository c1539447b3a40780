import { dirname, join } from "@std/path";
import { withConnection } from "../../lib/profiles/fleet/connection.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { which } from "../../lib/host/which.ts";

// Debian keeps the server's programs off the PATH.
const DEBIAN = diskFiles.list("/usr/lib/postgresql").map(({ name }) => `/usr/lib/postgresql/${name}/bin/initdb`);
const INITDB = DEBIAN.find((path) => diskFiles.stat(path)) ?? which(realHost(), "initdb") ?? "initdb";

/** What `testNeeding` asks for, to start a server. */
export const POSTGRES = { [INITDB]: "postgresql" };
export const PASSWORD = "made-up/p@ss word-41";

/** A port on loopback on which nothing listens. */
export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

function run(program: string, args: string[], options: Deno.CommandOptions = {}): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, ...options }).outputSync();
  if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

/** A throwaway PostgreSQL server on loopback, which asks for a password. */
export class Postgres {
  readonly folder: string = Deno.realPathSync(Deno.makeTempDirSync({ dir: "/tmp", prefix: "belay-pg-" }));
  readonly port: number = freePort();
  // The server refuses to run as root.
  readonly #user = Deno.uid() === 0
    ? { uid: Number(run("id", ["-u", "nobody"])), gid: Number(run("id", ["-g", "nobody"])) }
    : undefined;
  readonly #options = { ...this.#user, cwd: this.folder, clearEnv: true, env: { LC_ALL: "C", PATH: "/usr/bin:/bin" } };
  #process: Deno.ChildProcess | undefined;

  /** Makes and starts one. `files` go into its data folder, and `settings` into its configuration. */
  static async create(settings = "", files: Record<string, string> = {}): Promise<Postgres> {
    const server = new Postgres();
    try {
      server.#initialize(settings, files);
      await server.start();
      return server;
    } catch (error) {
      await server[Symbol.asyncDispose]();
      throw error;
    }
  }

  #write(name: string, text: string): void {
    diskFiles.write(join(this.folder, name), text, 0o600);
    if (this.#user) Deno.chownSync(join(this.folder, name), this.#user.uid, this.#user.gid);
  }

  #initialize(settings: string, files: Record<string, string>): void {
    if (this.#user) Deno.chownSync(this.folder, this.#user.uid, this.#user.gid);
    this.#write("password", PASSWORD);
    const args = "-D data -U admin -A scram-sha-256 --pwfile password -E UTF8 --no-sync".split(" ");
    run(INITDB, args, this.#options);
    const own = `listen_addresses = '127.0.0.1'\nport = ${this.port}\nunix_socket_directories = '${this.folder}'`;
    for (const [name, text] of Object.entries({ ...files, "postgresql.auto.conf": `${own}\n${settings}\n` })) {
      this.#write(`data/${name}`, text);
    }
  }

  url({ user = "admin", port = this.port, database = "postgres" } = {}): string {
    return `postgres://${user}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
  }

  /** Runs a statement as the administrator. */
  sql<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    const where = realHost({ BELAY_DATABASE_URL: this.url() });
    return withConnection(where, 300_000, (query) => query<Row>(text, values));
  }

  async start(): Promise<void> {
    const program = join(dirname(Deno.realPathSync(INITDB)), "postgres");
    this.#process = new Deno.Command(program, { args: ["-D", "data"], ...this.#options, stderr: "null" }).spawn();
    for (const deadline = Date.now() + 60_000;;) {
      try {
        return void await this.sql("SELECT 1");
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await realHost().sleep(50);
      }
    }
  }

  /** Ends it as a crash does: nothing is saved, and the next start recovers from the write-ahead log. */
  async kill(): Promise<void> {
    const process = this.#process;
    this.#process = undefined;
    process?.kill("SIGQUIT");
    await process?.status;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.kill();
    diskFiles.removeTree(this.folder);
  }
}
