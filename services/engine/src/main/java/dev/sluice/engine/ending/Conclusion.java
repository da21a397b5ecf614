package dev.sluice.engine.ending;

import dev.sluice.engine.measure.Estimates;
import dev.sluice.engine.measure.Measurement;
import dev.sluice.engine.measure.SeenValues;
import dev.sluice.engine.space.Space;
import dev.sluice.study.OutputConstraint;
import dev.sluice.study.Outputs;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.List;

/** Puts a measurement into a result's figures and notes. Its last point is the start. */
final class Conclusion {
  private final Space space;
  private final Outputs outputs;
  private final List<OutputConstraint> limits;
  private final SeenValues seen;
  private final Measurement measurement;

  Conclusion(Study study, Space space, SeenValues seen, Measurement measurement) {
    this.space = space;
    this.seen = seen;
    this.measurement = measurement;
    limits = study.outputConstraints();
    outputs = new Outputs(study);
  }

  Estimates unmeasured(double[] recommended, boolean keptStart, List<String> notes) {
    return unmeasured(space, outputs, recommended, keptStart, notes);
  }

  static Estimates unmeasured(
      Space space, Outputs outputs, double[] recommended, boolean keptStart, List<String> notes) {
    return new Estimates(
        Result.Point.unmeasured(space.params(recommended), outputs),
        Result.Point.unmeasured(space.params(space.start()), outputs),
        null,
        keptStart,
        List.of(),
        notes);
  }

  /** Recommends the measured point of this index. */
  Estimates measured(int recommended) {
    int startIndex = measurement.params().size() - 1;
    Result.Point found = measurement.point(recommended);
    Result.Point start = recommended == startIndex ? found : measurement.point(startIndex);
    Result.Gain gain = measurement.gain(recommended, startIndex);
    List<String> notes = new ArrayList<>(LimitNotes.of(limits, found));
    if (recommended == startIndex) {
      notes.add(
          startIndex == 1
              ? ResultNotes.keptStart(measurement.point(0), start)
              : ResultNotes.keptStart());
    }
    if (found.samples() + found.failed() == 0) {
      notes.add(ResultNotes.UNMEASURED);
    }
    notes.addAll(ResultNotes.gaps(found, measurement.samples(recommended)));
    if (seen.sawOneValue()) {
      notes.add(ResultNotes.NO_DIFFERENCE);
    }
    if (measurement.drifted()) {
      notes.add(ResultNotes.DRIFT);
    }
    boolean startFails =
        recommended != startIndex
            && start.failed() > 0
            && found.failed() < measurement.samples(recommended).count()
            && (start.failed() == measurement.samples(startIndex).count()
                || StartComparison.failsMore(costs(startIndex), costs(recommended)));
    if (startFails) {
      notes.add(ResultNotes.startFails(start, measurement.samples(startIndex)));
    } else if (recommended != startIndex && start.worstVerdict() == Result.Feasibility.BROKEN) {
      notes.add(LimitNotes.startBreaks(start));
    } else if (gain == null || !gain.shown()) {
      notes.add(ResultNotes.NO_GAIN);
    }
    return new Estimates(found, start, gain, recommended == startIndex, List.of(), notes);
  }

  private double[] costs(int point) {
    return Round.costs(measurement.samples(point), outputs);
  }
}
