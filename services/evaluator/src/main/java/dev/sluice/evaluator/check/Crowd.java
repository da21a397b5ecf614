package dev.sluice.evaluator.check;

import dev.sluice.protocol.FailureException;
import dev.sluice.protocol.study.SimulatorSpec;
import dev.sluice.protocol.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Repeats, on several workers at once, evaluations that succeeded alone. */
final class Crowd {
  private static final int WORKERS = 4;

  private final Study study;
  private final Path folder;
  private final List<Probe.Sample> alone;
  private final boolean flawlessAlone;
  private int evaluations;

  /**
   * @param flawlessAlone whether no attempt failed alone, so that one that fails now is evidence
   */
  Crowd(Study study, Path folder, List<Probe.Sample> alone, boolean flawlessAlone) {
    this.study = study;
    this.folder = folder;
    this.alone = alone;
    this.flawlessAlone = flawlessAlone;
  }

  boolean interferes(boolean isolate) {
    evaluations += alone.size();
    try (Probe probe = new Probe(variant(isolate), folder, WORKERS)) {
      List<Probe.Sample> together =
          probe.runAtOnce(alone.stream().map(Probe.Sample::trial).toList());
      return (flawlessAlone && !probe.troubles().isEmpty())
          || IntStream.range(0, alone.size())
              .anyMatch(i -> together.get(i).value() != alone.get(i).value());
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
    return new Study(
        study.name(),
        study.goal(),
        study.parameters(),
        new SimulatorSpec(
            spec.name(), spec.program(), timeout, spec.range(), spec.failureValue(), isolate),
        study.budget(),
        study.solver(),
        study.seed(),
        study.parallelism(),
        study.commonSeeds());
  }
}
