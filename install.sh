#!/bin/sh
# Installs Belay from a release: the folder or URL that holds SHA256SUMS and the archives, or one archive.
set -eu

usage() {
  echo "Usage: install.sh [--prefix DIR] RELEASE"
  echo "RELEASE is the folder or URL that holds SHA256SUMS and the archives, or one of those archives."
  echo "Puts Belay in DIR/lib/belay, and links DIR/bin/belay to it. DIR is ~/.local by default."
}

fail() {
  echo "install.sh: $*" >&2
  exit 1
}

prefix=${HOME:+$HOME/.local} base=
while [ $# -gt 0 ]; do
  case $1 in
    --prefix) [ $# -gt 1 ] || fail "--prefix needs a folder."; prefix=$2; shift ;;
    --prefix=*) prefix=${1#*=} ;;
    -h | --help) usage; exit 0 ;;
    -*) fail "unknown option $1" ;;
    *) base=${1%/} ;;
  esac
  shift
done
if [ -z "$base" ] || [ -z "$prefix" ]; then
  usage >&2
  exit 64
fi

archive=
case $base in
  http://* | https://* | file://*) ;;
  *) [ -e "$base" ] || fail "there is no file or folder $base. A URL starts with https://." ;;
esac
case $base in *.tar.gz) archive=${base##*/} base=$(dirname "$base") ;; esac
[ ! -f "$base" ] || fail "$base is not a .tar.gz archive."

case "$(uname -s) $(uname -m)" in
  "Linux x86_64") target=linux-x64 ;;
  "Linux aarch64" | "Linux arm64") target=linux-arm64 ;;
  "Darwin x86_64") target=darwin-x64 ;;
  "Darwin arm64") target=darwin-arm64 ;;
  *) fail "there is no release for $(uname -s) on $(uname -m)." ;;
esac
if ldd --version 2>&1 | grep -qi musl; then
  fail "Belay needs glibc, and this system has musl. Use an image based on Debian, Ubuntu or Fedora."
fi

# Beside its destination, so that the last step is a rename.
mkdir -p "$prefix/lib" "$prefix/bin"
prefix=$(cd "$prefix" && pwd)
work=$(mktemp -d "$prefix/lib/.belay.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

fetch() {
  if [ -d "$base" ]; then
    cp "$base/$1" "$work/$1"
  elif command -v curl >/dev/null 2>&1; then
    curl -fsSL -o "$work/$1" "$base/$1"
  else
    wget -q -O "$work/$1" "$base/$1"
  fi || fail "cannot fetch $1."
}

if [ -n "$archive" ] && [ -d "$base" ] && [ ! -e "$base/SHA256SUMS" ]; then
  echo "No SHA256SUMS lies beside $archive, so it is not verified." >&2
  fetch "$archive"
else
  fetch SHA256SUMS
  # The smallest download that holds belay.
  for kind in -only-belay "" -shared; do
    [ -z "$archive" ] || break
    archive=$(grep -E "^[0-9a-f]{64}  belay-[0-9A-Za-z.+-]+-$target$kind\.tar\.gz$" "$work/SHA256SUMS" | tail -n 1)
    archive=${archive#*  }
  done
  [ -n "$archive" ] || fail "the release has no archive for $target."
  fetch "$archive"
  sum=$( (sha256sum 2>/dev/null || shasum -a 256) <"$work/$archive")
  grep -qxF "${sum%% *}  $archive" "$work/SHA256SUMS" ||
    fail "$archive does not match its checksum. Nothing was installed."
fi

mkdir -m 755 "$work/new"
tar -xzof "$work/$archive" -C "$work/new" --strip-components=1
[ -f "$work/new/belay" ] || fail "$archive does not hold belay. Nothing was installed."
version=$("$work/new/belay" --version) || fail "belay does not run on this machine. Nothing was installed."
[ ! -e "$prefix/lib/belay" ] || mv "$prefix/lib/belay" "$work/old"
mv "$work/new" "$prefix/lib/belay"
ln -sf ../lib/belay/belay "$prefix/bin/belay"

echo "Installed $version as $prefix/bin/belay."
case ":$PATH:" in
  *":$prefix/bin:"*) ;;
  *) echo "Add $prefix/bin to your PATH." ;;
esac
echo "In a project, run: belay init"
