package dev.sluice.common;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.util.Objects;

/** Puts a failed file operation into a user's words. */
public final class FileFaults {
  private FileFaults() {}

  /** The cause, without the path. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "it is not a folder";
    }
    return e instanceof FileSystemException it
        ? Objects.requireNonNullElse(it.getReason(), "no such file or folder")
        : String.valueOf(e.getMessage());
  }
}
