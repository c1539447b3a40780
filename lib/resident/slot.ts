// One pair of pipes, which serves one front at a time. relay.sh is the other end.
import { FIELDS, type Request, residentResponse, type Response } from "./protocol.ts";

// So much fits into an empty pipe on every system, and can be written without waiting for the reader.
const PIPE_BYTES = 512;

/** Each NUL-ended field that comes through a pipe. */
async function* fieldsOf(pipe: Deno.FsFile): AsyncGenerator<string, never> {
  const [buffer, decoder] = [new Uint8Array(65_536), new TextDecoder()];
  for (let rest = "";;) {
    const count = await pipe.read(buffer);
    if (count === null) throw new Error("the pipe has closed");
    const fields = decoder.decode(buffer.subarray(0, count), { stream: true }).split("\0");
    fields[0] = rest + fields[0];
    rest = fields.pop() ?? "";
    yield* fields;
  }
}

async function send(pipe: Deno.FsFile, text: string): Promise<void> {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length <= PIPE_BYTES) pipe.writeSync(bytes);
  else for (let done = 0; done < bytes.length;) done += await pipe.write(bytes.subarray(done));
}

/**
 * Serves the pipes at a path for ever. The lock goes only once the front has said that it has read the answer, so
 * nothing that a killed front left in the pipes can reach another.
 */
export async function serveSlot(path: string, answer: (request: Request) => Promise<Response>): Promise<never> {
  const [input, output] = ["in", "out"].map((end) => Deno.openSync(`${path}.${end}`, { read: true, write: true }));
  const fields = fieldsOf(input);
  while (true) {
    const request = {} as Request;
    for (const name of FIELDS) request[name] = (await fields.next()).value;
    await send(output, residentResponse(request.id, await answer(request)));
    await fields.next();
    Deno.removeSync(`${path}.lock`);
  }
}
