# Sets $b_runtime to the one in Deno's npm package, and $b_script to the executable `belay`.
# A lockfile that was made elsewhere may bring other platforms' packages too, so only this one's is taken.
case "$(uname -s) $(uname -m)" in
"Linux x86_64") b_packages=linux-x64-glibc ;;
"Linux aarch64" | "Linux arm64") b_packages=linux-arm64-glibc ;;
"Darwin x86_64") b_packages="darwin-x64 darwin-arm64" ;;
"Darwin arm64") b_packages="darwin-arm64 darwin-x64" ;;
*) b_packages= ;;
esac
b_runtime= b_at=$(cd -P "$b_folder" && pwd)
while :; do
  for b_package in $b_packages; do
    b_candidate=$b_at/node_modules/@deno/$b_package/deno
    [ -z "$b_runtime" ] && [ -x "$b_candidate" ] && b_runtime=$b_candidate
  done
  if [ -n "$b_runtime" ] || [ -z "$b_at" ]; then break; fi
  b_at=${b_at%/*}
done
if [ -z "$b_runtime" ]; then
  echo "Belay's runtime is missing. It is an optional dependency: install again without --omit=optional." >&2
  echo "There is one for macOS and for Linux with glibc, on x64 and arm64." >&2
  exit 2
fi
b_script=$b_folder/belay
