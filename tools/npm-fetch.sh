#!/bin/sh
# Usage: npm-fetch.sh PACKAGE VERSION FOLDER
# Unpacks one npm package into FOLDER, after checking it against tools/checksums.txt.
set -eu
package=$1 version=$2 folder=$3
[ -d "$folder" ] && exit 0

mkdir -p "$(dirname "$folder")"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
echo "Fetching $package $version" >&2
if command -v npm >/dev/null 2>&1; then
  (cd "$work" && npm pack --silent "$package@$version" >/dev/null && mv ./*.tgz archive)
elif [ -n "${NPM_CONFIG_REGISTRY:-}" ]; then
  curl -fsSL -o "$work/archive" "${NPM_CONFIG_REGISTRY%/}/$package/-/${package##*/}-$version.tgz"
else
  echo "Cannot fetch $package: install npm, or set NPM_CONFIG_REGISTRY to a registry's URL for curl." >&2
  exit 1
fi

sum=$( (sha256sum "$work/archive" 2>/dev/null || shasum -a 256 "$work/archive") | cut -d' ' -f1)
if ! grep -qxF "$sum $package@$version" "$(dirname "$0")/checksums.txt"; then
  echo "$package@$version has the checksum $sum, which tools/checksums.txt does not list." >&2
  exit 1
fi
tar -xzf "$work/archive" -C "$work"
mv "$work/package" "$folder"
