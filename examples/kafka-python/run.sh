#!/bin/sh
# Runs a study whose only evaluator is evaluator.py. Takes the options of `sluice run`.
# First, from the root of the checkout: pip install "./services/python[kafka]"
here=$(dirname -- "$0")
exec "$here/../on-a-topic.sh" "$here/evaluator.py" "$@"
