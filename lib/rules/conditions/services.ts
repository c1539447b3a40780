import type { Run } from "../../effects/types.ts";
import { isKnown, outputsIn } from "../../effects/unknown.ts";
import { onRun } from "./on.ts";

const ADDRESS = /^(\w+:\/\/|[\w.-]+(\.[a-z]{2,}|:\d+)(\/|$)|(\d+\.){3}\d)/;
// A server under development. Port 9200 is a search index, which holds real data.
const OWN_SERVER = /^(\w+:\/\/)?(localhost|127\.|0\.0\.0\.0|\[::1\]|:\d|[^/]*\.(localhost|test|local)\b)(?![^/]*:9200)/;

function asksToDelete({ line, args }: Run): boolean {
  return [...line.values("-X", "--method"), line.operands[0] ?? ""].some((method) => /^delete$/i.test(method)) ||
    args.some((arg) => /\bmutation\b[^{]{0,200}\{\s*\w{0,60}(delete|destroy)/i.test(arg));
}

/** Conditions on requests and containers. */
export const SERVICE_CONDITIONS = {
  "deletes-over-http": onRun((run) =>
    asksToDelete(run) &&
    run.line.operands.some((url) => ADDRESS.test(url) && isKnown(url.split("/", 3).join()) && !OWN_SERVER.test(url))
  ),
  "every-container": onRun(({ program, args }, { effects }) =>
    outputsIn(args.join()).includes(program) &&
    effects.some((other) =>
      other.kind === "run" && other.program === program && other.line.operands[0] === "ps" &&
      !other.line.has("-f", "--filter")
    )
  ),
};
