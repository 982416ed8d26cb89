# shellcheck shell=bash
# What the suites share: strict mode, a scratch folder with a space in its name, and cleaning up.
set -euo pipefail
export LC_ALL=C.UTF-8

scratch=$(mktemp -d "${TMPDIR:-/tmp}/shortlist suite.XXXXXX")

clean_up() {
  local job
  for job in $(jobs -p); do
    kill "$job" 2>/dev/null || true
  done
  wait
  rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# expect DESCRIPTION EXPECTED ACTUAL
expect() {
  [[ $3 == "$2" ]] || fail "$1: expected '$2', but got '$3'"
  echo "ok: $1"
}
