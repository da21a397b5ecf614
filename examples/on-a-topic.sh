#!/usr/bin/env bash
# on-a-topic.sh EVALUATOR [OPTIONS OF sluice run]
# Starts a broker, starts `EVALUATOR HOST:PORT`, and leaves it the study of python-minimal.
set -euo pipefail
examples=$(dirname -- "$0")
sluice=${SLUICE_LAUNCHER:-$examples/../sluice}
study=${SLUICE_STUDY:-$examples/python-minimal/study.yaml}
evaluator=$1
shift

log=$(mktemp)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -f "$log"' EXIT

"$sluice" --version >/dev/null
"$sluice" broker --port 0 2>"$log" &
until address=$(grep -o '[a-z0-9.]*:[0-9]*$' "$log"); do
  kill -0 $! 2>/dev/null || { cat "$log" >&2; exit 1; }
  sleep 0.2
done

"$evaluator" "$address" >&2 &
"$sluice" run "$study" --kafka "$address" --workers 0 "$@"
kill $!
wait $! || true
