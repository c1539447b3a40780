# Has $b_runtime run $b_script. tools/build/shared.ts sets the names and the flags.

# Deno obeys these, and a user's value could stop a hook from starting. lib/host/process.ts gives them back.
for b_name in NODE_OPTIONS DENO_DIR DENO_DISABLE_NODE_SHIM DENO_V8_FLAGS DENO_COMPAT DENO_CERT DENO_COVERAGE_DIR \
  DENO_AUDIT_PERMISSIONS DENO_TRACE_PERMISSIONS DENO_PERMISSION_BROKER_PATH DENO_UNSTABLE_CONTROL_SOCK \
  DENO_UNSTABLE_CRON_SOCK DENO_CONNECTED DENO_CACHE_LSC_ENDPOINT DENO_TOKIO_EVENT_INTERVAL \
  DENO_TOKIO_GLOBAL_QUEUE_INTERVAL DENO_TOKIO_MAX_IO_EVENTS_PER_TICK DENO_DONT_USE_INTERNAL_NODE_COMPAT_STATE_FD \
  DENO_LOG OTEL_DENO NODE_CHANNEL_FD NODE_CHANNEL_SERIALIZATION_MODE NODE_DEBUG; do
  eval "export BELAY_SAVED_$b_name=\"\$$b_name\""
  unset "$b_name"
done

# The code cache is as trusted as the code, so it lies beside it. Making one pays only if it is kept.
export DENO_DIR="$b_folder/$b_cache_name" DENO_NO_UPDATE_CHECK=1 DENO_DISABLE_NODE_SHIM=1
b_cache=--no-code-cache
[ -w "$b_folder" ] && b_cache=
# V8 takes no cache that was made under other flags.
[ "$1" = serve ] && b_v8=$b_v8,$b_resident_v8 b_cache=--no-code-cache

# shellcheck disable=SC2086 # The permissions are several words.
exec "$b_runtime" run -q --ext=js --no-config --no-lock --no-npm --no-remote --no-prompt \
  $b_cache "--v8-flags=$b_v8" $b_permissions "$b_script" "$@"
