#!/usr/bin/env bash
# evaluator.sh HOST:PORT
# A whole evaluator, after docs/protocol.md: kcat carries the lines, and a simulator answers them.
set -euo pipefail
broker=$1
requests=sluice.requests.bowl
reply_to='"replyTo": ?"(sluice\.results\.[A-Za-z0-9._-]+)"'

# The first study makes the topic, and kcat gives up on one that is missing.
until kcat -b "$broker" -L | grep -F "\"$requests\"" >/dev/null; do sleep 0.5; done

coproc simulator { exec python3 "$(dirname -- "$0")/../python-minimal/simulator.py"; }
exec 3< <(exec kcat -b "$broker" -G sluice.evaluators.bowl -q -u \
  -X auto.offset.reset=earliest -X auto.commit.interval.ms=100 -X fetch.wait.max.ms=50 "$requests")
trap 'kill $!' EXIT

while IFS= read -r request <&3; do
  [[ $request =~ $reply_to ]] || continue
  printf '%s\n' "$request" >&"${simulator[1]}"
  IFS= read -r reply <&"${simulator[0]}"
  # One kcat for each reply, because it holds back what it reads until its input ends.
  printf '%s\n' "$reply" | kcat -b "$broker" -P -t "${BASH_REMATCH[1]}" -X linger.ms=0
done
