package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The Python environment of the full profile, which holds every requirements.txt. */
final class PythonEnvironment {
  private static Path bin;

  private PythonEnvironment() {}

  /** Its folder of programs. The first call brings the environment up to date. */
  static synchronized Path bin() {
    if (bin == null) {
      Path script =
          Path.of(System.getProperty("sluice.root"), "services/python/tools/environment.py");
      bin =
          Path.of(
              run(List.of("python3", script.toString())).strip().lines().reduce("", (a, b) -> b));
    }
    return bin;
  }

  /** A PATH on which {@code python3} is this environment's. */
  static String path() {
    return bin() + File.pathSeparator + System.getenv("PATH");
  }

  /** Runs a tool that must succeed, and gives all that it printed. */
  static String run(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as("%s printed:%n%s", command, output).isZero();
      return output;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(command + " could not be run", e);
    }
  }
}
