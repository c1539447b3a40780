import type { Surroundings } from "../../place/place.ts";
import { clip, messageOf } from "../../text/format.ts";
import { type Address, addressOf } from "./address.ts";

/** Runs a statement. Those that are started together travel together, and run in order. */
export type Query = <Row>(sql: string, values?: readonly unknown[]) => Promise<Row[]>;

interface Client {
  connect(): Promise<void>;
  query(sql: string, values?: readonly unknown[]): Promise<{ rows?: unknown[] }>;
  end(): Promise<void>;
  on(event: "error", listener: () => void): void;
  connection: { stream: { destroy(): void } };
}

/** The database cannot be reached or used. The message is the cause, and holds no password. */
export class DatabaseFault extends Error {
  constructor(cause: string, readonly code?: string) {
    super(cause);
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "connection refused",
  ECONNRESET: "the connection was lost",
  ENOTFOUND: "its host name does not resolve",
};
// The server has no TLS, or its pg_hba.conf wants the other way.
const WRONG_WAY = /does not support SSL|pg_hba\.conf/;

function faultOf(error: unknown, password = ""): DatabaseFault {
  const { code } = error as { code?: string };
  const cause = CAUSES[code ?? ""] ?? (messageOf(error) || code || "no cause is known");
  return new DatabaseFault(clip(password ? cause.replaceAll(password, "[redacted]") : cause, 300), code);
}

async function connect({ tls: [ssl, ...others], ...address }: Address, opened: (one: Client) => void): Promise<Client> {
  // The driver is CommonJS. In a bundle, it finds Node's modules by this global.
  Object.assign(globalThis, { require: (name: string) => process.getBuiltinModule(name) });
  const { default: driver } = await import("pg");
  const client: Client = new driver.Client({
    ...address,
    // As a function, so that the driver looks in no file for it.
    password: () => address.password,
    ssl,
    application_name: "belay",
    pipeline: true,
  });
  // Each waiting statement fails as well.
  client.on("error", () => {});
  opened(client);
  try {
    await client.connect();
    return client;
  } catch (error) {
    if (!others.length || !WRONG_WAY.test(messageOf(error))) throw error;
    return await connect({ ...address, tls: others }, opened);
  }
}

/** Connects for as long as `use` takes. Once `timeoutMs` have passed, the connection is cut and each statement fails. */
export async function withConnection<T>(
  where: Pick<Surroundings, "env" | "files">,
  timeoutMs: number,
  use: (query: Query) => Promise<T>,
): Promise<T> {
  const clients: Client[] = [];
  const { promise: late, reject } = Promise.withResolvers<never>();
  late.catch(() => {});
  const timer = setTimeout(() => reject(new Error(`no answer in ${timeoutMs / 1000} s`)), timeoutMs);
  let [address, isOver]: [Address | undefined, boolean] = [undefined, false];
  const inTime = <R>(work: Promise<R>): Promise<R> =>
    Promise.race([late, work]).catch((error) => Promise.reject(faultOf(error, address?.password)));
  const open = async (): Promise<Client> =>
    await connect(address = addressOf(where), (client) => {
      if (isOver) throw new Error("too late");
      clients.push(client);
    });
  try {
    const client = await inTime(open());
    const result = await use(async <Row>(sql: string, values?: readonly unknown[]) =>
      (await inTime(client.query(sql, values))).rows as Row[]
    );
    // The work is done, so a server that hangs now is not waited for.
    client.end().catch(() => {});
    await new Promise((resolve) => setTimeout(resolve));
    return result;
  } finally {
    isOver = true;
    clearTimeout(timer);
    for (const client of clients) client.connection.stream.destroy();
  }
}
