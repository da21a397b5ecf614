package dev.sluice.library;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/** Keeps the internal exceptions out of the public API. */
final class Errors {
  private Errors() {}

  static <T> T translate(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (FailureException e) {
      throw new StudyFailedException(e.getMessage(), e);
    }
  }

  /** Waits for something in the background. An interrupt cancels the wait, and stays set. */
  static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new java.util.concurrent.CancellationException("interrupted while waiting");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      throw new StudyFailedException(cause.getMessage(), cause);
    }
  }
}
