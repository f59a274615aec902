# What the scripts of CI share. Each runs from the root of the repository.
set -euo pipefail
cd "$(dirname "$0")/.."
# Nothing is built twice from changed source.
export CARGO_INCREMENTAL=0

# Public test data and tools, if a copy of them lies beside the checkout.
shared=$(cd ../shared 2>/dev/null && pwd || echo ../shared)
scratch=$(mktemp -d)
trap 'wait; rm -rf "$scratch"' EXIT

step() { printf '\n== [%d s] %s\n' "$SECONDS" "$*"; "$@"; }
# Whether a part of the toolchain is there, or can be fetched.
available() { timeout 180 "$@" >/dev/null 2>&1; }
# Notes a check that this machine cannot run. The outermost script lists them all.
export SKIPPED=${SKIPPED:-$scratch/skipped}
touch "$SKIPPED"
skip() { echo "skipped $*" >>"$SKIPPED"; }
passed() {
  printf '\n== [%d s] %s passed\n' "$SECONDS" "$0"
  [ "$SKIPPED" != "$scratch/skipped" ] || cat "$SKIPPED"
}

# `start NAME COMMAND…` runs beside the steps that follow, and `finish NAME` gives its output and status.
start() { (set +e; (set -e; "${@:2}") >"$scratch/$1.log" 2>&1; echo $? >"$scratch/$1.status") & echo $! >"$scratch/$1.pid"; }
finish() { wait "$(<"$scratch/$1.pid")"; cat "$scratch/$1.log"; return "$(<"$scratch/$1.status")"; }
