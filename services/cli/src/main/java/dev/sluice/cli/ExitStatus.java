package dev.sluice.cli;

import dev.sluice.study.Result;

/** What the command's exit status means. */
final class ExitStatus {
  static final int FINISHED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INTERRUPTED = 130;

  private ExitStatus() {}

  static int of(Result result) {
    return result.state() == Result.State.FAILED ? FAILED : FINISHED;
  }
}
