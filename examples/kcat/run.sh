#!/bin/sh
# Runs a study whose only evaluator is evaluator.sh. Needs kcat. Takes the options of `sluice run`.
here=$(dirname -- "$0")
exec "$here/../on-a-topic.sh" "$here/evaluator.sh" "$@"
