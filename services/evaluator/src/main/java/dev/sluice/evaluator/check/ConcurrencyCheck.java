package dev.sluice.evaluator.check;

import dev.sluice.common.FailureException;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Repeats, on several workers at once, evaluations that succeeded alone. */
final class ConcurrencyCheck {
  private static final int WORKERS = 4;

  private final Study study;
  private final Path folder;
  private final List<CheckClient.Sample> alone;
  private final boolean flawlessAlone;
  private final OutputCheck outputs;
  private int evaluations;

  /**
   * @param flawlessAlone whether no attempt failed alone, so that one that fails now is evidence
   */
  ConcurrencyCheck(
      Study study,
      Path folder,
      List<CheckClient.Sample> alone,
      boolean flawlessAlone,
      OutputCheck outputs) {
    this.outputs = outputs;
    this.study = study;
    this.folder = folder;
    this.alone = alone;
    this.flawlessAlone = flawlessAlone;
  }

  boolean interferes(boolean isolate) {
    evaluations += alone.size();
    try (CheckClient probe = new CheckClient(variant(isolate), folder, WORKERS)) {
      List<CheckClient.Sample> together =
          probe.runAtOnce(alone.stream().map(CheckClient.Sample::trial).toList());
      return (flawlessAlone && !probe.troubles().isEmpty())
          || IntStream.range(0, alone.size())
              .anyMatch(i -> !outputs.agree(together.get(i), alone.get(i)));
    } catch (FailureException refused) {
      return true;
    }
  }

  int evaluations() {
    return evaluations;
  }

  /** The workers may have to share one core, which must not pass for interference. */
  private Study variant(boolean isolate) {
    SimulatorSpec spec = study.simulator();
    Duration timeout = spec.timeout() == null ? null : spec.timeout().multipliedBy(WORKERS);
    return study.withSimulator(
        new SimulatorSpec(
            spec.name(),
            spec.program(),
            timeout,
            spec.range(),
            spec.failureValue(),
            isolate,
            spec.attempts(),
            spec.env(),
            spec.version(),
            spec.repeatSlow()));
  }
}
