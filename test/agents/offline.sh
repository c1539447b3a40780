#!/bin/sh
# Usage: offline.sh COMMAND...
# Runs a command in a network namespace that has nothing but loopback.
set -eu
PATH=$PATH:/usr/sbin:/sbin
[ "$(id -u)" = 0 ] && as= || as="--map-current-user --keep-caps"
# shellcheck disable=SC2086 # Two options, or none.
exec unshare --net $as sh -c 'ip link set lo up && exec "$@"' sh "$@"
