package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.evaluator.check.Findings;
import dev.sluice.study.OutputConstraint;
import dev.sluice.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code sluice check} found, as text for people. */
final class FindingsText {
  private final Study study;
  private final StringBuilder text = new StringBuilder();

  private FindingsText(Study study) {
    this.study = study;
  }

  static String of(Study study, Findings findings) {
    return Terminal.printable(new FindingsText(study).write(findings));
  }

  private String write(Findings found) {
    Double seconds = found.secondsPerEvaluation();
    if (seconds != null) {
      double startUp = requireNonNull(found.startUpSeconds());
      row(
          "Time",
          duration(seconds)
              + " per evaluation"
              + (startUp > Math.max(seconds, 0.05)
                  ? ", after " + duration(startUp) + " to start"
                  : ""));
      if (found.outputs().isEmpty()) {
        row("Noise", noise(found.noise()));
      }
      found.outputs().forEach((name, output) -> row("Output", output(name, output)));
      study.outputConstraints().forEach(each -> constraint(each, found));
      row("Same seed", Boolean.TRUE.equals(found.repeatable()) ? "same value" : "another value");
      if (found.interference() != null) {
        row("Several at once", found.interference() ? "they interfere" : "no interference seen");
      }
      if (found.commonSeeds() != null) {
        row("commonSeeds", commonSeeds(found.commonSeeds()));
      }
      row("Budget", budget(seconds));
      text.append('\n');
    }
    found.problems().forEach(problem -> text.append("Problem: ").append(problem).append("\n\n"));
    found.warnings().forEach(warning -> text.append("Warning: ").append(warning).append("\n\n"));
    return text.append(
            "%s: %s (%s evaluations tried).\n"
                .formatted(
                    study.name(),
                    found.problems().isEmpty() ? "no problem found" : "not ready to run",
                    found.evaluations()))
        .toString();
  }

  private void row(String label, String value) {
    text.append("%-17s%s\n".formatted(label, value));
  }

  /** The few seeds of a check give a hint, not a verdict. */
  private void constraint(OutputConstraint constraint, Findings found) {
    Findings.OutputFindings output = found.outputs().get(constraint.output());
    Findings.Noise noise = output == null ? null : output.noise();
    if (noise != null) {
      double excess = constraint.excess(noise.mean());
      row(
          "Constraint",
          constraint.text()
              + (excess > 0
                  ? ": that mean misses it by "
                      + number(excess)
                      + ", and the search may start there"
                  : ": that mean keeps it"));
    }
  }

  private String output(String name, Findings.OutputFindings found) {
    Findings.Noise noise = found.noise();
    return name
        + (study.objectives().containsKey(name)
            ? " (an objective): "
            : name.equals(study.objective()) ? " (the objective): " : ": ")
        + (noise == null
            ? "too few values to tell its noise"
            : noise.deviation() == 0
                ? "%s on each of %s seeds".formatted(number(noise.mean()), noise.seeds())
                : noise(noise))
        + (found.absent() == 0 ? "" : "; no value in " + found.absent() + " of the evaluations")
        + (found.repeatable() ? "" : "; another value on the same seed");
  }

  private static String noise(Findings.@Nullable Noise noise) {
    if (noise == null) {
      return "too few evaluations succeeded to tell";
    }
    return noise.deviation() == 0
        ? "none seen: %s on each of %s seeds".formatted(number(noise.mean()), noise.seeds())
        : "standard deviation %s around a mean of %s, over %s seeds"
            .formatted(number(noise.deviation()), number(noise.mean()), noise.seeds());
  }

  private String commonSeeds(Findings.CommonSeeds seen) {
    if (seen.helps() == null) {
      return "%s pairs are too few to tell; give the check more --seconds".formatted(seen.pairs());
    }
    if (!seen.helps()) {
      return "no gain seen in %s pairs of evaluations".formatted(seen.pairs());
    }
    long percent = (long) Math.floor(100 * (1 - seen.varianceLeft()));
    return "%s: shared seeds removed %s of the variance between two nearby points"
        .formatted(
            study.commonSeeds() ? "helps" : "would help",
            percent >= 99 ? "99% or more" : percent + "%");
  }

  private String budget(double seconds) {
    int workers = study.parallelism();
    Long evaluations = study.budget().evaluations();
    Duration time = study.budget().time();
    List<String> parts = new ArrayList<>();
    if (evaluations != null) {
      double total = (double) evaluations * seconds;
      parts.add(
          "%s evaluations take about %s on one worker"
                  .formatted(Numbers.count(evaluations), duration(total))
              + (workers == 1
                  ? ""
                  : ", at best %s on %s".formatted(duration(total / workers), workers)));
    }
    if (time != null) {
      double limit = (double) time.toMillis() / 1000;
      parts.add(
          "%s allow about %s evaluations on each worker"
              .formatted(duration(limit), Numbers.count((long) (limit / seconds))));
    }
    return String.join("; ", parts);
  }

  private static String duration(double seconds) {
    if (seconds < 1) {
      return number(seconds * 1000) + " ms";
    }
    return seconds < 10 ? number(seconds) + " s" : Numbers.duration(seconds);
  }

  private static String number(double value) {
    return Numbers.rounded(value, 3);
  }
}
