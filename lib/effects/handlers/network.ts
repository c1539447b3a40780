import { basename } from "@std/path";
import type { Call } from "../call.ts";
import { unknownOutput } from "../unknown.ts";
import { noteUpload } from "./copy.ts";
import { onHost } from "./remote.ts";
import type { Handlers } from "./types.ts";

function upload(call: Call, paths: readonly string[]): void {
  if (paths.length) call.send(call.read(paths));
}

/** Records a download to files, whose text is then the program's unknown output. */
function save(call: Call, paths: readonly string[]): string {
  const content = unknownOutput(call.run.program);
  call.touch("write", paths, { content });
  return content;
}

function urlNames(call: Call): string[] {
  return call.operands.filter((url) => /\/[^/]/.test(url)).map((url) => basename(url.replace(/[?#].*/, "") || "."));
}

function curl(call: Call): string {
  const { line } = call;
  const data = line.values("-d", "--data-binary", "--data-ascii", "--data-urlencode", "--json", "-F", "-H");
  upload(call, [
    ...line.values("-T"),
    ...data.flatMap((value) => /^(?:[\w.[\]-]*=?)[@<]([^;]+)/.exec(value)?.[1] ?? []),
  ]);
  call.send(call.args.join(" "));
  call.touch(
    "read",
    call.operands.filter((url) => url.startsWith("file://")).map((url) => url.slice("file://".length)),
  );
  return save(call, [...line.values("-o"), ...line.has("-O") ? urlNames(call) : []]);
}

function wget(call: Call): string {
  upload(call, call.line.values("--post-file", "--body-file", "-i"));
  call.send(call.args.join(" "));
  const folder = call.line.value("-P") ?? ".";
  return save(call, call.line.has("-O") ? call.line.values("-O") : urlNames(call).map((name) => `${folder}/${name}`));
}

/** The local files among the operands of a storage tool's copy. */
function storageCopy(call: Call): void {
  const at = call.operands.findIndex((word) => /^(cp|mv|sync|rsync|copy|copyto|move)$/.test(word));
  if (at < 0) return;
  const isLocal = (path: string): boolean => !path.includes(":");
  const paths = call.operands.slice(at + 1);
  upload(call, paths.slice(0, -1).filter(isLocal));
  if (paths.length > 1) call.touch("write", paths.slice(-1).filter(isLocal));
}

function cloud(call: Call): string | void {
  const { line, operands } = call;
  if (operands.includes("scp")) return noteUpload(call, operands.at(-1) ?? "");
  if (operands.includes("ssh")) {
    const afterDashes = operands.slice(line.dashes ?? Infinity);
    const code = line.value("--command") ?? (afterDashes[0]?.startsWith("-") ? "" : afterDashes.join(" "));
    return code ? onHost(call, code, operands[operands.indexOf("ssh") + 1]) : undefined;
  }
  const code = operands[1] === "send-command" &&
    /commands\W+([^\]]*?)["'\]}]*$/.exec(line.value("--parameters")?.slice(0, 2000) ?? "")?.[1];
  return code ? onHost(call, code) : storageCopy(call);
}

function gh(call: Call): void {
  const [group, verb] = call.operands;
  const attached = call.line.values("-F").flatMap((value) =>
    value.includes("=") ? /=@(.*)/.exec(value)?.[1] ?? [] : value
  );
  const files = group === "gist" && verb === "create"
    ? call.operands.slice(2)
    : group === "release" && verb === "upload"
    ? call.operands.slice(3)
    : [];
  upload(call, [...files, ...attached, ...call.line.values("--input")]);
}

/** Programs that move data over the network. */
export const NETWORK_PROGRAMS: Handlers = {
  curl,
  wget,
  gh,
  "httpie": (call) => {
    upload(call, call.operands.flatMap((item) => /^[\w-]*=?@(.+)/.exec(item)?.[1] ?? []));
    call.send(call.run.stdin);
  },
  "send-input": (call) => call.send(call.run.stdin),
  "cloud": cloud,
};
