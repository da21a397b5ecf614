package dev.sluice.library;

import org.jspecify.annotations.Nullable;

/** The work cannot go on: no evaluation succeeds, say, or the journal cannot be written. */
public final class StudyFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StudyFailedException(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
