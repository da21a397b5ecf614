#!/bin/sh
# Regenerates the comparisons of docs/benchmarks.md into target/benchmarks.
# With --peers it first makes every peer's run that runs/ lacks; delete a file there to redo it.
# That needs `pip install -r peer-versions.txt`, and about an hour for all.
set -eu
cd "$(dirname "$0")"

if [ "${1:-}" = --peers ]; then
  peers() { python3 peers.py "$@"; }
  cma_and() { suite=$1 seeds=$2; shift 2; peers "$suite" --seeds "$seeds" --peers \
    "cmaes LRA" pycma "pycma popsize x5" "pycma NoiseHandler" "$@"; }
  cma_and gauntlet 7 "nevergrad TBPSA" --budgets 100 1000 10000
  peers gauntlet --seeds 3 --peers "nevergrad NGOpt" "nevergrad SPSA" \
    "nevergrad OptimisticNoisyOnePlusOne"
  peers gauntlet --seeds 3 --budgets 1000 --peers "Py-BOBYQA noisy" "Optuna TPE"
  peers gauntlet --seeds 3 --budgets 100 --peers "Optuna TPE"
  peers gauntlet --seeds 1 --budgets 100 --peers "Optuna GP"
  cma_and wide 3
  cma_and held-out 7
  peers held-out --seeds 5 --peers "nevergrad TBPSA"
  python3 export.py
fi

cd ..
./sluice bench gauntlet gauntlet-held-out gauntlet-small gauntlet-plot auto-rate \
  auto-cost --out target/benchmarks
./sluice bench gauntlet-wide --set runs=5 --set parallelism=1 --out target/benchmarks
cp target/benchmarks/gauntlet.svg docs/plots/gauntlet.svg
