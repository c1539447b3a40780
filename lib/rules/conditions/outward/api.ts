import type { Run } from "../../../effects/types.ts";

const FORGE_CLIENTS = ["gh", "glab"];
const FORGE_BODY = ["--raw-field", "--field", "--input"];
const CURL_BODY = ["-d", "--data-raw", "--data-binary", "--data-urlencode", "--json", "-F", "-T"];

/** Whether a run is of a forge's own client. */
export function isForgeClient({ program }: Run): boolean {
  return FORGE_CLIENTS.includes(program);
}

/** Whether a run makes one request, as `gh api` and curl do. */
export function isRequest(run: Run): boolean {
  return run.program === "curl" || (isForgeClient(run) && run.line.operands[0] === "api");
}

/** Whether a run is a request that only reads. Without a method, these programs post if they are given a body. */
export function onlyReads(run: Run): boolean {
  if (!isRequest(run)) return false;
  const { line } = run;
  const method = line.value("-X", "--method");
  if (method) return /^(get|head)$/i.test(method);
  return run.program === "curl" ? line.has("-G") || !line.has(...CURL_BODY) : !line.has(...FORGE_BODY);
}
