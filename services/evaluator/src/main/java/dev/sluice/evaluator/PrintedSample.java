package dev.sluice.evaluator;

import dev.sluice.common.MalformedMessageException;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Values;
import dev.sluice.study.Samples;
import dev.sluice.study.SimulatorSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a request's outputs, or its one value, in what an {@code exec} program prints. */
final class PrintedSample {
  private final Format format;
  private final Request request;

  /** One for each output if there are patterns, and else one in all. */
  private final List<PrintedValue> printed = new ArrayList<>();

  /**
   * How a study reads its program. With no pattern of either kind, the last line is read.
   *
   * @param timed whether the value, or the output {@code seconds}, is the wall time
   */
  record Format(
      @Nullable Pattern pattern,
      Map<String, Pattern> patterns,
      RequiredOutputs required,
      boolean timed) {}

  /**
   * @param source names what is read, in messages
   */
  PrintedSample(Format format, Request request, String source) {
    this.format = format;
    this.request = request;
    Map<String, Pattern> patterns = format.patterns();
    if (patterns.isEmpty()) {
      printed.add(new PrintedValue(format.pattern(), source));
    } else if (request.outputs().isEmpty()
        || !request.outputs().stream()
            .allMatch(name -> patterns.containsKey(name) || isTime(name))) {
      throw new Refusal(
          "this evaluator has patterns for %s, but the study wants %s. Restart it with the study's file."
              .formatted(
                  patterns.keySet(),
                  request.outputs().isEmpty() ? "one number" : request.outputs()));
    } else {
      request.outputs().forEach(name -> printed.add(new PrintedValue(patterns.get(name), source)));
    }
  }

  void add(String line) {
    printed.forEach(value -> value.add(line));
  }

  /**
   * @param evidence ends each message
   */
  Outcome read(double seconds, Supplier<String> evidence) {
    if (format.timed() && request.outputs().stream().allMatch(this::isTime)) {
      return Outcome.of(Samples.of(seconds));
    }
    if (!format.patterns().isEmpty()) {
      return readPatterns(seconds, evidence);
    }
    String line = printed.get(0).lastLine();
    Values values;
    try {
      values =
          line != null && line.startsWith("{")
              ? withTime(BareNotFinite.tolerated(line, Values::parseObject), seconds)
              : Values.of(printed.get(0).read());
    } catch (NumberFormatException | MalformedMessageException e) {
      return Outcome.failed(request, Cause.MALFORMED, unreadable(line, e) + evidence.get());
    }

    return format.required().judge(request, values, null, evidence);
  }

  private boolean isTime(String output) {
    return format.timed() && output.equals(SimulatorSpec.SECONDS);
  }

  private Values withTime(Values object, double seconds) {
    return format.timed() ? object.with(SimulatorSpec.SECONDS, seconds) : object;
  }

  private String unreadable(@Nullable String line, RuntimeException problem) {
    String text = String.valueOf(problem.getMessage());
    if (line != null && problem instanceof MalformedMessageException) {
      text =
          "the program printed '%s', which cannot be read (%s).".formatted(Excerpt.of(line), text);
    } else if (line != null && !request.outputs().isEmpty()) {
      text = "the program printed '%s', which is not a JSON object.".formatted(Excerpt.of(line));
    }
    return request.outputs().isEmpty()
        ? text
        : text
            + "\n  "
            + wanted()
            + " They must be one JSON object on the last line, unless patterns pick them.";
  }

  private Outcome readPatterns(double seconds, Supplier<String> evidence) {
    Samples samples = Samples.failed(1, printed.size());
    List<String> problems = new ArrayList<>();
    for (int output = 0; output < printed.size(); output++) {
      try {
        samples.cells()[output] =
            isTime(request.outputs().get(output)) ? seconds : printed.get(output).read();
      } catch (NumberFormatException e) {
        problems.add(
            "for the output '%s', %s".formatted(request.outputs().get(output), e.getMessage()));
      }
    }
    if (problems.isEmpty()) {
      return format
          .required()
          .judge(request, Values.of(request.outputs(), samples), null, evidence);
    }
    // A program that prints none of them has given up at this point, as one without a value has.
    // Its time must not count, or giving up would be the fastest way.
    boolean gaveUp =
        problems.size() == request.outputs().stream().filter(name -> !isTime(name)).count();
    if (gaveUp) {
      Arrays.fill(samples.cells(), Double.NaN);
    }
    return new Outcome(
        samples,
        Cause.MALFORMED,
        Excerpt.of(String.join("\n  ", problems), 2000) + "\n  " + wanted() + evidence.get(),
        format.required().failures(request, samples),
        gaveUp ? Outcome.Shape.RIGHT : Outcome.Shape.INCOMPLETE);
  }

  private String wanted() {
    return "The study wants the outputs " + Excerpt.of(request.outputs().toString()) + ".";
  }
}
