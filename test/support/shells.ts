import { shellQuote } from "../../lib/text/format.ts";
import { afterMounting } from "./mounts.ts";

/** The shells that BELAY_TEST_SHELLS names: paths, with colons between them. */
export const FURTHER_SHELLS = (Deno.env.get("BELAY_TEST_SHELLS") ?? "").split(":").filter(Boolean);

/** Every shell that the wired command is tested in. */
export const SHELLS = ["/bin/sh", "/bin/bash", ...FURTHER_SHELLS];

/** A link by which a shell runs under the name `sh`. That puts bash in POSIX mode, and has busybox be a shell. */
export function asSh(project, shell) {
  const link = `${Deno.makeTempDirSync({ dir: project.root })}/sh`;
  Deno.symlinkSync(shell, link);
  return link;
}

/** The start of a command line that runs the rest with a shell as its /bin/sh. */
export function withSh(shell) {
  return afterMounting(`mount -B ${shellQuote(shell)} /bin/sh`);
}
