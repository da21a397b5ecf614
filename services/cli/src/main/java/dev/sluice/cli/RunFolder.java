package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import dev.sluice.common.Json;
import dev.sluice.common.WholeFile;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** The folder that keeps a run. */
final class RunFolder {
  private static final Path RUNS = Path.of("sluice-runs");

  private RunFolder() {}

  /** Makes a folder that no other run has used. */
  static Path fresh(String study) {
    try {
      Files.createDirectories(RUNS);
      for (int number = 1; ; number++) {
        Path folder = RUNS.resolve(study + "-" + number);
        if (folder.toFile().mkdir()) {
          System.err.println(
              "Recording the run. If it is cut short, resume it with --out " + folder);
          return folder;
        }
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
          throw new AccessDeniedException(folder.toString());
        }
      }
    } catch (IOException e) {
      throw new BadInputException(
          "cannot make a folder under "
              + RUNS.toAbsolutePath()
              + ". Choose another place with --out DIR.",
          e);
    }
  }

  static void keep(Path folder, Result result) {
    Path file = folder.resolve("result.json");
    try {
      WholeFile.write(file, Json.pretty(result));
    } catch (IOException e) {
      throw new FailureException(
          "cannot write "
              + file
              + ": "
              + FileFaults.reason(e)
              + ". The journal is safe: put that right, then resume with --out "
              + folder,
          e);
    }
  }
}
