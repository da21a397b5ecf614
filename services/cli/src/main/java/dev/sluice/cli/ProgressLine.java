package dev.sluice.cli;

import dev.sluice.engine.Progress;
import dev.sluice.study.Result;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Shows a study's progress: one live line on a terminal, and a plain line now and then elsewhere.
 */
final class ProgressLine implements AutoCloseable {
  private static final String ERASE_LINE = "\r\u001b[K";
  private static final double FIRST_PLAIN_SECONDS = 2;
  private static final double WARM_UP_SECONDS = 10;
  private static final double WARM_UP_SHARE = 0.25;
  private static final double LONGEST_PLAIN_PAUSE_SECONDS = 60;

  private final PrintStream out;
  private final int columns;
  private double firstSeconds = Double.NaN;
  private double nextPlainSeconds = FIRST_PLAIN_SECONDS;
  private @Nullable String lastNotice;
  private boolean errorShown;
  private boolean closed;

  /** With {@code columns} 0, nothing is ever erased. */
  ProgressLine(PrintStream out, int columns) {
    this.out = out;
    this.columns = columns;
  }

  /** On a terminal, log lines from now on erase the live line before they print. */
  static ProgressLine onStandardError() {
    PrintStream err = System.err;
    if (Terminal.columns() > 0) {
      System.setErr(
          new PrintStream(err, true, StandardCharsets.UTF_8) {
            @Override
            public void println(@Nullable String line) {
              super.println(ERASE_LINE + line);
            }
          });
    }
    return new ProgressLine(err, Terminal.columns());
  }

  /** For a process whose own evaluator already logs its failures. */
  void omitErrors() {
    errorShown = true;
  }

  void follow(Flux<Progress> progress) {
    progress.subscribe(this::show);
  }

  synchronized void show(Progress progress) {
    if (closed || progress.result().state() != Result.State.RUNNING) {
      return;
    }
    if (progress.notice() != null && !progress.notice().equals(lastNotice)) {
      say(progress.notice());
    }
    lastNotice = progress.notice();
    if (progress.lastError() != null && !errorShown) {
      errorShown = true;
      say("An evaluation failed: " + progress.lastError());
    }
    firstSeconds = Double.isNaN(firstSeconds) ? progress.search().seconds() : firstSeconds;
    double seconds = progress.search().seconds() - firstSeconds;
    if (columns > 0) {
      String line = describe(progress);
      out.print(ERASE_LINE + line.substring(0, Math.min(line.length(), columns - 1)));
    } else if (seconds >= nextPlainSeconds) {
      nextPlainSeconds = seconds + Math.min(LONGEST_PLAIN_PAUSE_SECONDS, seconds);
      out.println(describe(progress));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    out.print(columns > 0 ? ERASE_LINE : "");
  }

  static String describe(Progress progress) {
    Result result = progress.result();
    Long budget = progress.study().budget().evaluations();
    List<String> parts = new ArrayList<>();
    parts.add((int) (100 * progress.shareSpent()) + "%");
    parts.add(
        Numbers.count(result.evaluations())
            + (budget == null ? "" : "/" + Numbers.count(budget))
            + " evaluations");
    if (progress.rate() > 0) {
      parts.add(Numbers.rounded(progress.rate(), 2) + "/s");
    }
    // A run starts slowly, so its first rate would promise minutes for what takes seconds.
    boolean warm =
        progress.search().seconds() >= WARM_UP_SECONDS || progress.shareSpent() >= WARM_UP_SHARE;
    if (Double.isFinite(progress.secondsLeft()) && (warm || budget == null)) {
      parts.add(Numbers.duration(progress.secondsLeft()) + " left");
    }
    if (progress.measuring()) {
      parts.add("measuring the answer");
    } else if (Double.isFinite(progress.search().estimate())) {
      parts.add(
          "estimate "
              + Numbers.resolving(progress.search().estimate(), progress.search().uncertainty()));
    }
    if (result.failedEvaluations() > 0) {
      parts.add(Numbers.count(result.failedEvaluations()) + " failed");
    }
    for (Result.Member member : result.members()) {
      parts.add(
          member.name()
              + " "
              + Numbers.count(member.evaluations())
              + (member.leading() ? " (leads)" : ""));
    }
    return String.join("  ", parts);
  }

  private void say(String text) {
    out.println((columns > 0 ? ERASE_LINE : "") + Terminal.printable(text));
  }
}
