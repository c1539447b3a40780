import { type Permission, permissionFlags } from "../../lib/hook/hook.ts";
import { CODE_CACHE, PARTS, RUNTIME } from "../../lib/place/layout.ts";
import { SMALL_HEAP_FLAGS } from "../../lib/resident/server.ts";
import { LINEAR_REGEXP_FLAG } from "../../lib/text/linear-regexp.ts";

// Deno obeys these, and a user's value could stop a hook from starting. lib/host/process.ts gives them back.
const SET_ASIDE = [
  "NODE_OPTIONS",
  "DENO_DIR",
  "DENO_DISABLE_NODE_SHIM",
  "DENO_V8_FLAGS",
  "DENO_COMPAT",
  "DENO_CERT",
  "DENO_COVERAGE_DIR",
  "DENO_AUDIT_PERMISSIONS",
  "DENO_TRACE_PERMISSIONS",
  "DENO_PERMISSION_BROKER_PATH",
  "DENO_UNSTABLE_CONTROL_SOCK",
  "DENO_UNSTABLE_CRON_SOCK",
  "DENO_CONNECTED",
  "DENO_CACHE_LSC_ENDPOINT",
  "DENO_TOKIO_EVENT_INTERVAL",
  "DENO_TOKIO_GLOBAL_QUEUE_INTERVAL",
  "DENO_TOKIO_MAX_IO_EVENTS_PER_TICK",
  "DENO_DONT_USE_INTERNAL_NODE_COMPAT_STATE_FD",
  "DENO_LOG",
  "OTEL_DENO",
  "NODE_CHANNEL_FD",
  "NODE_CHANNEL_SERIALIZATION_MODE",
  "NODE_DEBUG",
];

const V8_FLAGS = `--v8-flags=${LINEAR_REGEXP_FLAG},--single-threaded`;

/** Shell that sets `f` to the running script, past any links, and `d` to its folder. */
export const FIND_SELF: readonly string[] = [
  'f=$0; while [ -L "$f" ]; do l=$(readlink "$f"); case $l in /*) f=$l;; *) f=$(dirname "$f")/$l;; esac; done',
  "case $f in /*) ;; *) f=$PWD/$f;; esac; d=${f%/*}",
];

/** Shell that has the runtime `r` run the script `f`. */
export function startScript(permissions: readonly Permission[]): string[] {
  const flags = "-q --ext=js --no-config --no-lock --no-npm --no-remote --no-prompt";
  return [
    `export ${SET_ASIDE.map((name) => `BELAY_SAVED_${name}="$${name}"`).join(" ")}; unset ${SET_ASIDE.join(" ")}`,
    // The code cache is as trusted as the code, so it lies beside it. Making one pays only if it is kept.
    `export DENO_DIR="$d/${CODE_CACHE}" DENO_NO_UPDATE_CHECK=1 DENO_DISABLE_NODE_SHIM=1`,
    'v= c=--no-code-cache; [ -w "$d" ] && c=',
    // V8 takes no cache that was made under other flags.
    `[ "$1" = serve ] && v=,${SMALL_HEAP_FLAGS},--optimize-for-size c=--no-code-cache`,
    `exec "$r" run ${flags} $c ${V8_FLAGS}$v ${permissionFlags(permissions).join(" ")} "$f" "$@"`,
  ];
}

/**
 * An executable in the shared-runtime form: two lines that both `sh` and JavaScript accept, then the bundle.
 * It starts from the folder `parts` instead, if that lies beside it.
 */
export function sharedExecutable(bundle: string, permissions: readonly Permission[], parts?: string): string {
  const launcher = [
    ...FIND_SELF,
    `r=$d/${RUNTIME}; [ -x "$r" ] || { echo "Belay's runtime is missing: $r" >&2; exit 2; }`,
    ...parts ? [`p=$d/${PARTS}/${parts}/main.js; [ -f "$p" ] && f=$p`] : [],
    ...startScript(permissions),
  ];
  return `#!/bin/sh\n":" //; ${launcher.join("; ")}\n${bundle}`;
}
