import type { Call } from "../call.ts";
import { unknownValue } from "../unknown.ts";
import type { ProgramTable } from "./mod.ts";
import { scriptOrStdin } from "./shells.ts";

function ssh(call: Call): string | void {
  const [host, ...command] = call.operands;
  if (!host) return;
  if (command.length) call.send(call.run.stdin);
  // The remote home folder is given this one's name, so that rules on `~` hold there too.
  return scriptOrStdin(call, command.join(" "), { remote: host, cwd: call.analysis.place.home });
}

/** The folders of this machine that a new container gets, by their path inside it. */
function mountsOf(call: Call): Map<string, string> {
  const field = (mount: string, names: string): string =>
    new RegExp(`(?:^|,)(?:${names})=([^,]*)`).exec(mount)?.[1] ?? "";
  const pairs = [
    ...call.line.values("--volume").map((volume) => volume.split(":")),
    ...call.line.values("--mount").map((mount) => [field(mount, "source|src"), field(mount, "target|destination|dst")]),
  ];
  return new Map(
    pairs.filter(([outside, inside]) => /^[./]/.test(outside) && inside).map((
      [outside, inside],
    ) => [inside.replace(/\/$/, ""), call.absolute(outside)]),
  );
}

function container(call: Call): string | void {
  const at = /^(compose|container)$/.test(call.operands[0] ?? "") ? 1 : 0;
  const [verb, name, ...command] = call.operands.slice(at);
  if (verb === "cp") return call.touch("read", [name ?? ""]);
  if (verb !== "exec" && verb !== "run") return;
  const entrypoint = call.line.values("--entrypoint").filter(Boolean);
  const cwd = call.line.value("--workdir") ?? `/${unknownValue()}`;
  return call.start([...entrypoint, ...command], {
    remote: name,
    cwd,
    ...verb === "run" && { mounts: mountsOf(call) },
  });
}

function kubectl(call: Call): string | void {
  const [verb, pod] = call.operands;
  if (verb === "cp") return call.touch("read", [pod ?? ""]);
  if (verb === "exec" || verb === "rsh") {
    return call.start(call.operands.slice(call.line.dashes ?? 2), { remote: pod, cwd: `/${unknownValue()}` });
  }
}

/** Programs that run a command on another host or in a container. */
export const REMOTE_PROGRAMS: ProgramTable = {
  ssh,
  "docker docker-compose": container,
  "kubectl oc": kubectl,
};
