#!/bin/sh
# Regenerates the comparisons of docs/benchmarks.md into target/benchmarks.
# It needs `pip install ../services/python-api -r outside-versions.txt`, and about two hours.
# With --peers it first makes every peer's run that runs/ lacks; delete a file there to redo it.
# That needs `pip install -r peer-versions.txt`, and some hours more.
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
  cma_and coco 5
  peers costly --seeds 3 --budgets 40 100 --peers "Optuna GP" PyBADS
  peers costly --seeds 7 --budgets 40 100 --peers "Optuna TPE" pycma "cmaes LRA"
  for suite in policies operations; do
    [ -f "runs/$suite.jsonl" ] || python3 task_peers.py "$suite"
  done
  python3 export.py
fi

out=../target/benchmarks
mkdir -p "$out"
export OMP_NUM_THREADS=1
for suite in policies operations coco costly gauntlet; do
  python3 score.py "$suite" | tee "$out/$suite.md"
  python3 score.py "$suite" --parallelism 8 | tee "$out/$suite-parallelism-8.md"
done
for suite in policies operations; do
  python3 score.py "$suite" --own-seeds | tee "$out/$suite-own-seeds.md"
done

cd ..
./sluice bench gauntlet-held-out --set runs=5 --set parallelism=1 --out target/benchmarks
./sluice bench auto-cost policy-fleet --out target/benchmarks
