package dev.sluice.bench.cma;

import dev.sluice.bench.Experiment;
import java.util.List;

/** The experiments on CMA-ES and on Dinu 2024. */
public final class CmaExperiments {
  private CmaExperiments() {}

  public static List<Experiment> all() {
    return List.of(
        Experiment.of(
            "cma-pycma",
            "Evaluations that cma-es needs, beside pycma's.",
            PycmaAgreement::run,
            "runs"),
        Experiment.of(
            "dinu-ecdf",
            "Dinu 2024, Figure 1: the final precision of the three variants of CMA-ES.",
            Precision::run,
            "runs",
            "evaluations",
            "d",
            "variance"),
        Experiment.of(
            "dinu-ablation",
            "Dinu 2024: AR-CMA-ES from its printed form to ours, one change at a time.",
            Ablation::run,
            "runs",
            "evaluations",
            "generations"));
  }
}
