package dev.sluice.evaluator.process;

import dev.sluice.common.BadInputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs as the system will when it starts them. */
public final class Programs {
  private Programs() {}

  /**
   * Makes sure that a program could be started in a folder.
   *
   * @throws BadInputException with the reason and a fix
   */
  public static void require(String program, Path folder, Map<String, String> env) {
    try {
      Path local = folder.toAbsolutePath().resolve(program).normalize();
      if (program.contains("/") || program.contains(File.separator)) {
        requireFile(program, local);
      } else if (onPath(program, folder, env).isEmpty()) {
        throw new BadInputException(
            "the simulator's program '"
                + program
                + "' is not on the PATH"
                + advice(program, local));
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "the simulator's program '" + program + "' is not a file name here: " + e.getReason());
    }
  }

  private static void requireFile(String program, Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "the simulator's program '%s' does not exist: there is no file %s%s"
              .formatted(program, file, program.contains(" ") ? advice(program, file) : ""));
    }
    if (!Files.isExecutable(file)) {
      throw new BadInputException(
          "the simulator's program %s is not executable. Use chmod +x, or name its interpreter first."
              .formatted(file));
    }
  }

  static Optional<Path> onPath(String program, Path folder, Map<String, String> env) {
    String path = env.getOrDefault("PATH", System.getenv().getOrDefault("PATH", "/bin:/usr/bin"));
    return Arrays.stream(path.split(File.pathSeparator, -1))
        .flatMap(entry -> Stream.of(program, program + ".exe").map(folder.resolve(entry)::resolve))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  private static String advice(String program, Path local) {
    if (Files.isRegularFile(local)) {
      return ". For the file in the study's folder, write ./" + program;
    }
    return program.contains(" ")
        ? ". No shell splits a command, so list its words: ["
            + String.join(", ", program.strip().split(" +"))
            + "]"
        : "";
  }
}
