import type { Call } from "../call.ts";
import { startsUnknown } from "../unknown.ts";

/** Variables that hold a command, which many programs start. Git's own are read with its settings. */
const HELPERS = /^((MAN|GH_|AWS_|PSQL_|SYSTEMD_)?PAGER|(GH_|KUBE_|SUDO_)?EDITOR|VISUAL|BROWSER|LESSOPEN|RSYNC_RSH)$/;

/** Follows each such command that the call itself has put in a program's environment. */
export function followHelperVariables(call: Call): void {
  const given = Object.entries(call.run.env).filter(([name, code]) => HELPERS.test(name) && code);
  const env = Object.fromEntries(given.map(([name]) => [name, ""]));
  for (const [, code] of given) {
    if (!startsUnknown(code)) call.script(code.replace(/^\|+-?/, ""), { env, stdin: undefined });
  }
}
