package dev.sluice.evaluator.check;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.FailureException;
import dev.sluice.evaluator.Cause;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Samples;
import dev.sluice.study.SimulatorSpec;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/** Tries a study's simulator, first on one worker and then on several at once. */
public final class Checkup {
  private static final int POINTS_TO_TRY = 6;
  private static final int FEWEST_PAIRS = 2;
  private static final int MOST_PAIRS = 40;
  private static final int MOST_REPEATS = 8;
  private static final double NEARBY = 0.25;
  private static final int TIMEOUT_MARGIN = 2;
  private static final Logger LOG = LoggerFactory.getLogger(Checkup.class);
  private static final String STILL_WAITING =
      "The first evaluation has not returned yet. Without simulator.timeout, Sluice waits for it however long it takes.";

  private final Study study;
  private final Path folder;
  private final long nanos;
  private final long halfTime;
  private final Points points;
  private final Pairs pairs = new Pairs();
  private final int objective;
  private final OutputCheck outputs;
  private final List<String> problems = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private List<Path> rewritten = List.of();
  private boolean flawless;
  private int evaluations;
  private @Nullable Double seconds;
  private @Nullable Double startUp;
  private @Nullable Boolean repeatable;
  private @Nullable Boolean interference;

  private Checkup(Study study, Path folder, Duration time) {
    this.study = study;
    this.folder = folder;
    nanos = TimeUnit.NANOSECONDS.convert(time);
    halfTime = System.nanoTime() + nanos / 2;
    points = new Points(study);
    objective = new Outputs(study).objective();
    outputs = new OutputCheck(new Outputs(study), pairs);
  }

  /**
   * Takes about the given time, though never less than a dozen evaluations need.
   *
   * @throws BadInputException if the simulator cannot even be started
   */
  public static Findings run(Study study, Path folder, Duration time) {
    return new Checkup(study, folder, time).examine();
  }

  private Findings examine() {
    if (study.simulator().program() instanceof SimulatorSpec.Remote) {
      warnings.add("The study only names its simulator, so there was nothing to try here.");
    } else if (tryAlone()) {
      judgeValues();
      tryTogether();
    }
    warnings.addAll(KeyAdvice.ofParameters(study));
    warnings.addAll(KeyAdvice.ofUnusedParameters(study));
    return new Findings(
        Findings.VERSION,
        study.name(),
        problems,
        warnings,
        evaluations,
        seconds,
        startUp,
        pairs.noise(objective),
        repeatable,
        interference,
        pairs.commonSeeds(),
        outputs.findings());
  }

  /** Whether the simulator works at all. */
  private boolean tryAlone() {
    FolderState untouched = FolderState.of(folder);
    try (CheckClient probe = new CheckClient(study, folder, 1)) {
      boolean works = false;
      try {
        works = measure(probe);
        flawless = probe.troubles().isEmpty();
        (works && !probe.mismatched() ? warnings : problems).addAll(probe.troubles());
      } catch (FailureException refused) {
        problems.add("Nothing can be evaluated: " + refused.getMessage());
      }
      if (!works && probe.saw(Cause.MALFORMED)) {
        warnings.addAll(
            KeyAdvice.ofMissingValue(study, FolderState.of(folder).writtenSince(untouched)));
      }
      if (probe.saw(Cause.TIMEOUT)) {
        warnings.addAll(KeyAdvice.ofTimeouts(study));
      }
      evaluations += probe.evaluations();
      return works;
    }
  }

  /** Nothing tells a simulator that hangs from a slow one, so the user is told of the wait. */
  private CheckClient.Sample firstSample(CheckClient probe) {
    Disposable notice =
        study.simulator().timeout() != null
            ? Disposables.disposed()
            : Mono.delay(Duration.ofNanos(nanos)).subscribe(unused -> LOG.warn(STILL_WAITING));
    try {
      return probe.run(new CheckClient.Trial(points.start(), points.seed()));
    } finally {
      notice.dispose();
    }
  }

  private boolean measure(CheckClient probe) {
    CheckClient.Sample first = firstSample(probe);
    CheckClient.Sample working = first;
    int tried = 1;
    for (; working.failed() && tried < POINTS_TO_TRY && (tried == 1 || hasTime()); tried++) {
      working = probe.run(new CheckClient.Trial(points.moved(tried / 2.0), points.seed()));
    }
    if (working.failed()) {
      problems.add("Nothing succeeded at any of " + tried + " points, the start among them.");
      return false;
    }
    FolderState before = FolderState.of(folder);
    Params nearby = points.moved(NEARBY);
    while (pairs.size() < FEWEST_PAIRS || (pairs.size() < MOST_PAIRS && hasTime())) {
      int seed = points.seed();
      pairs.add(
          probe.run(new CheckClient.Trial(working.trial().point(), seed)),
          probe.run(new CheckClient.Trial(nearby, seed)));
    }
    rewritten = FolderState.of(folder).rewrittenSince(before);
    double[] times = pairs.all().stream().mapToDouble(CheckClient.Sample::seconds).toArray();
    seconds = Arrays.stream(times).average().orElseThrow();
    startUp = Math.max(0, first.seconds() - new Median().evaluate(times));
    repeat(probe, working);
    return true;
  }

  /** A simulator that seeds once per request is repeatable until requests change in size. */
  private void repeat(CheckClient probe, CheckClient.Sample earlier) {
    outputs.compare(
        earlier, probe.runAsOneRequest(earlier.trial().point(), earlier.trial().seed()).cells());
    repeatable = outputs.repeats(objective);
    List<CheckClient.Sample> singles =
        pairs.here().subList(0, Math.min(MOST_REPEATS, Math.max(FEWEST_PAIRS, pairs.size() / 4)));
    int[] seeds = singles.stream().mapToInt(sample -> sample.trial().seed()).toArray();

    if (!repeatable && objectiveIsTime()) {
      warnings.add(
          "The value is a wall time, so a run cannot be repeated exactly. Workers that share a machine slow each other down: use fewer than it has cores.");
      return;
    }
    if (!repeatable) {
      warnings.add(
          "The same seed gave another value. Sluice works all the same, but a run cannot be"
              + " repeated and commonSeeds cannot help. Seed every random generator from the"
              + " seed, in each evaluation.");
      return;
    }
    Samples together = probe.runAsOneRequest(earlier.trial().point(), seeds);
    for (int i = 0; i < seeds.length; i++) {
      outputs.compare(singles.get(i), together.slice(i, i + 1).cells());
    }
    if (!outputs.repeats(objective)) {
      repeatable = false;
      warnings.add(
          "Some seeds gave other values when they were asked again, in one request. A value must"
              + " depend on its own seed alone: seed every random generator anew for each one.");
    }
  }

  private void judgeValues() {
    List<CheckClient.Sample> samples = pairs.all();
    long failed = samples.stream().filter(CheckClient.Sample::failed).count();
    if (failed > 0) {
      warnings.add(failed + " of " + samples.size() + " evaluations near the start failed.");
    }
    problems.addAll(outputs.problems());
    warnings.addAll(outputs.warnings());
    if (pairs.pointsAreAlike()) {
      warnings.add(
          "Two different points gave the same values. Either the start is on a plateau, or the"
              + " simulator does not use its parameters.");
    }
    Duration timeout = study.simulator().timeout();
    if (timeout != null && TIMEOUT_MARGIN * requireNonNull(seconds) * 1000 > timeout.toMillis()) {
      warnings.add("An evaluation takes over half of the timeout, so a busy machine will hit it.");
    }
  }

  private void tryTogether() {
    if (study.simulator().program() instanceof SimulatorSpec.Builtin) {
      return;
    }
    List<CheckClient.Sample> good =
        pairs.all().stream().filter(sample -> !sample.failed()).toList();
    String files =
        rewritten.stream().limit(3).map(Path::toString).collect(Collectors.joining(", "));
    ConcurrencyCheck crowd = new ConcurrencyCheck(study, folder, good, flawless, outputs);
    if (Boolean.TRUE.equals(repeatable) && !good.isEmpty()) {
      interference = crowd.interferes(study.simulator().isolate());
    }
    if (Boolean.TRUE.equals(interference)) {
      problems.add(
          "Evaluations that run at once disturb each other: they failed or gave other values than"
              + " alone. "
              + (files.isEmpty() ? "" : "Each writes " + files + ". ")
              + (study.simulator().isolate() || crowd.interferes(true)
                  ? "They do so even with isolate: true, so they share something outside the"
                      + " study's folder, such as a temporary file or a port. Give each its own with {worker}, in an argument or under env."
                  : "Set isolate: true under simulator, which cured it in a second trial."));
    } else if (!files.isEmpty()) {
      warnings.add(
          files
              + " changed with the evaluations. If the simulator reads back what it writes there,"
              + " workers will disturb each other: set isolate: true under simulator.");
    }
    evaluations += crowd.evaluations();
  }

  private boolean objectiveIsTime() {
    return study.simulator().program() instanceof SimulatorSpec.Exec exec
        && exec.measure() != null
        && (study.outputs().isEmpty() || SimulatorSpec.SECONDS.equals(study.objective()));
  }

  private boolean hasTime() {
    return System.nanoTime() - halfTime < 0;
  }
}
