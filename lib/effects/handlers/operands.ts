// What a program does with its operands, by the roles that its description gives them.
import type { Role } from "../../programs/description.ts";
import type { Call } from "../call.ts";
import { unknownValue } from "../unknown.ts";
import { onHost } from "./remote.ts";
import { wrapped } from "./wrappers.ts";

/** The roles of operands that are themselves a command. */
export const WRAPPING_ROLES: readonly Role[] = ["command", "command-after-dashes", "script"];

// A program that is handed a key or a config in one of these ways uses it, and does not show it.
const USES_FILE =
  /^(-i|-e|--?[\w-]*(env|key|cert|config|credential|identity|var-file|ignore|exclude|secret|auth)[\w-]*)$/i;

/** A program that Belay does not know in full is taken to read each existing file that it is given. */
export function readOperands(call: Call): void {
  if (call.run.remote) return;
  const given = call.operands.filter((operand, index) =>
    /^[^\n]{1,300}$/.test(operand) && !USES_FILE.test(call.args[call.line.positions[index] - 1] ?? "")
  );
  call.touch("read", given.filter((path) => call.analysis.files.stat(call.absolute(path))?.kind === "file"));
}

/** Follows the command or the shell code that starts at an operand, here or on another machine. */
function followWrapped(call: Call, role: Role, from: number, host: string | undefined): string | void {
  if (role === "script") {
    const code = call.operands.slice(from).join(" ");
    return host ? onHost(call, code, host) : call.script(code);
  }
  const argv = role === "command" ? wrapped(call, from) : call.operands.slice(call.line.dashes ?? Infinity);
  if (argv.length) return call.start(argv, host ? { remote: host, cwd: `/${unknownValue()}` } : {});
}

/** Follows each operand by its role, and gives what is known of the output. */
export function followOperands(call: Call, roles: readonly Role[]): string | void {
  const { ownOperands, firstOwn, command } = call.line;
  const having = (role: Role): string[] => ownOperands.filter((_, index) => (roles[index] ?? roles.at(-1)) === role);
  call.touch("read", having("read"));
  call.touch("write", having("written"));
  call.touch("delete", having("deleted"));
  const at = roles.findIndex((role) => WRAPPING_ROLES.includes(role));
  if (at >= 0) {
    const host = having("host")[0] ?? (command.inherited("remote") ? call.run.program : undefined);
    return followWrapped(call, roles[at], firstOwn + at, host);
  }
  if (roles.includes("shown")) return call.derivedFrom(call.read(having("shown")));
}
