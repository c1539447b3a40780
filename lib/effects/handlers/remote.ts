import { dirname } from "@std/path";
import type { Call } from "../call.ts";
import { unknownValue } from "../unknown.ts";
import { scriptOrStdin } from "./shells.ts";
import type { Handlers } from "./types.ts";

const LOOPBACK = /^([^@]*@)?(localhost|127\.0\.0\.1|::1)$/;

/** Whether a host is this machine, or a device or virtual machine of its own. A port on loopback may be a tunnel. */
function isOwn({ line, run }: Call, host: string): boolean {
  return !!line.command.inherited("local") || run.family === "vagrant" || (LOOPBACK.test(host) && !line.has("-p"));
}

/** Follows shell code on another host, which takes it from standard input if none is given. */
export function onHost(call: Call, code: string | undefined, host: string = call.run.program): string {
  const machine = isOwn(call, host) ? call.run.machine : host;
  // The remote home folder is given this one's name, so that rules on `~` hold there too.
  return scriptOrStdin(call, code, { remote: host, machine, cwd: call.analysis.place.home });
}

function ssh(call: Call): string | void {
  const [host, ...command] = call.operands;
  if (!host) return;
  if (command.length) call.send(call.run.stdin);
  return onHost(call, command.join(" "), host);
}

/** Its commands come from a batch file or from standard input. */
function sftp(call: Call): void {
  const [machine, folder = "."] = call.operands[0]?.split(":") ?? [];
  const batch = call.analysis.withFiles(call.contentOf(call.line.value("-b") ?? "-"));
  const changes = batch.matchAll(
    /^[-@\s]*(?:(?:re|m)?put +(?:-\w+ +)*\S+|rm|rmdir|mkdir|rename|chmod +\d+)(?: +(\S+))?/gm,
  );
  if (machine) call.run.uploads = [...changes].map(([, path = folder]) => ({ machine, path }));
}

function ansible(call: Call): string | void {
  const [module = "command", args] = [call.line.value("-m"), call.line.value("-a")];
  if (!args || call.line.has("--check")) return;
  if (/(^|\.)(command|shell|raw)$/.test(module)) return onHost(call, args, call.operands[0]);
  const path = /\b(?:path|dest)=(\S+)/.exec(args)?.[1];
  if (path && args.includes("state=absent")) return onHost(call, `rm -r ${path}`, call.operands[0]);
}

function salt(call: Call): string | void {
  const [, action = "", ...command] = call.operands;
  if (action.startsWith("cmd.") && command.length) return onHost(call, command.join(" "));
}

function commandOption(call: Call): string | void {
  if (call.line.has("--command")) return onHost(call, call.line.value("--command"));
}

function inMachine(call: Call): string | void {
  const { ownOperands: [remote], dashes, firstOwn } = call.line;
  return call.start(call.operands.slice(dashes ?? firstOwn + 1), { remote, cwd: `/${unknownValue()}` });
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

/** `compose config` prints the services with the values of their env files filled in. */
function composeConfig(call: Call): string | void {
  const { line, run, analysis } = call;
  const listsOnly = /^(-q|--(quiet|services|volumes|networks|images|profiles|hash|variables|no-interpolate))(=|$)/;
  if (run.rehearsal || call.args.some((arg) => listsOnly.test(arg))) return;
  const folder = line.value("--project-directory") ?? dirname(line.values("--file")[0] ?? "./compose.yaml");
  const usual = [`${folder}/.env`].filter((path) => run.remote || analysis.files.stat(call.absolute(path)));
  const envFiles = line.has("--env-file") ? line.values("--env-file") : usual;
  call.touch("read", envFiles, { incidental: true });
  return call.derivedFrom(envFiles.map((path) => call.contentOf(path)).join(""));
}

/** `exec` and `run`, of the engine or of Compose. */
function inContainer(call: Call): string {
  const [name, ...command] = call.line.ownOperands;
  const entrypoint = call.line.values("--entrypoint").filter(Boolean);
  const cwd = call.line.value("--workdir") ?? `/${unknownValue()}`;
  return call.start([...entrypoint, ...command], {
    remote: name,
    cwd,
    ...call.line.command.path.at(-1) === "run" && { mounts: mountsOf(call) },
  });
}

/** Programs that run a command on another host or in a container. */
export const REMOTE_PROGRAMS: Handlers = {
  ssh,
  sftp,
  "ssh-copy-id": (call) => {
    call.run.uploads = call.operands.slice(-1).map((machine) => ({ machine, path: ".ssh/authorized_keys" }));
  },
  ansible,
  salt,
  "command-option": commandOption,
  "in-machine": inMachine,
  "container-command": inContainer,
  "compose-config": composeConfig,
};
