import type { Permission } from "../../lib/hook/hook.ts";
import { permissionFlags, RUNTIME } from "../../lib/install/targets.ts";

/** An executable in the shared-runtime form: two lines that both `sh` and JavaScript accept, then the bundle. */
export function sharedExecutable(bundle: string, permissions: readonly Permission[]): string {
  const launcher = [
    'f=$0; while [ -L "$f" ]; do l=$(readlink "$f"); case $l in /*) f=$l;; *) f=$(dirname "$f")/$l;; esac; done',
    "case $f in */*) ;; *) f=./$f;; esac",
    `[ -x "\${f%/*}/${RUNTIME}" ] || { echo "Belay's runtime is missing: \${f%/*}/${RUNTIME}" >&2; exit 2; }`,
    `BELAY_SAVED_NODE_OPTIONS=$NODE_OPTIONS NODE_OPTIONS= exec "\${f%/*}/${RUNTIME}" run -q --ext=js --no-config --no-lock --no-npm --no-remote --no-prompt ${
      permissionFlags(permissions).join(" ")
    } "$f" "$@"`,
  ];
  return `#!/bin/sh\n":" //; ${launcher.join("; ")}\n${bundle}`;
}
