package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.common.Json;
import dev.sluice.study.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The real command in a JVM of its own. Closing it ends the process and its descendants. */
final class SluiceProcess implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("sluice.root"));
  static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Path out;
  private final Path err;

  /** How a process ended, and all that it printed. */
  record Outcome(int status, String out, String err) {
    /** The result that {@code --json} printed, after a clean exit. */
    Result result() {
      assertThat(status).as(err).isZero();
      return Json.read(out.getBytes(StandardCharsets.UTF_8), Result.class);
    }
  }

  private SluiceProcess(Path folder, List<String> command, Map<String, String> environment) {
    try {
      out = Files.createTempFile("sluice-test", ".out");
      err = Files.createTempFile("sluice-test", ".err");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().putAll(environment);
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static SluiceProcess start(Path folder, Object... arguments) {
    return start(folder, List.of(), Map.of(), arguments);
  }

  static SluiceProcess start(
      Path folder, List<String> jvmOptions, Map<String, String> environment, Object... arguments) {
    return new SluiceProcess(folder, command(jvmOptions, arguments), environment);
  }

  /** Any other program, such as a launcher. */
  static SluiceProcess program(Path folder, Map<String, String> environment, List<String> command) {
    return new SluiceProcess(folder, command, environment);
  }

  /** Runs the command to its end. */
  static Outcome run(Path folder, Object... arguments) {
    return start(folder, arguments).finish();
  }

  static List<String> command(List<String> jvmOptions, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return command;
  }

  /** Waits for the process to end by itself. */
  Outcome finish() {
    try {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("ended in time: %s", err())
          .isTrue();
      return new Outcome(process.exitValue(), out(), err());
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      close();
    }
  }

  /** Waits until either stream matches, and returns the first group, or else the whole match. */
  String awaitOutput(String regex) {
    Pattern pattern = Pattern.compile(regex);
    await()
        .atMost(PATIENCE)
        .until(() -> !process.isAlive() || pattern.matcher(out() + err()).find());
    Matcher match = pattern.matcher(out() + err());
    assertThat(match.find()).as("'%s' in: %s%s", regex, out(), err()).isTrue();
    return match.group(Math.min(1, match.groupCount()));
  }

  /** Sends a signal by name, such as INT, KILL, STOP or CONT. */
  void signal(String name) {
    assertThat(
            program(ROOT, Map.of(), List.of("sh", "-c", "kill -s " + name + " " + process.pid()))
                .finish()
                .status())
        .isZero();
  }

  Process process() {
    return process;
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
    out.toFile().deleteOnExit();
    err.toFile().deleteOnExit();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
