package dev.sluice.bench.service;

import dev.sluice.common.FailureException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@code sluice} command in a JVM of its own, so that its memory and files are its alone. */
final class SluiceChild implements AutoCloseable {
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final Pattern LISTENING = Pattern.compile("listening on (\\S+)");
  private static final Pattern LIVE_BYTES = Pattern.compile("Total +\\d+ +(\\d+)");

  private final Process process;
  private final Thread onExit;
  private final String address;

  /** Returns once it listens. */
  SluiceChild(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                JDK.resolve("java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.sluice.cli.Main"));
    command.addAll(List.of(arguments));
    process = start(command);
    onExit = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(onExit);
    CompletableFuture<String> listening = new CompletableFuture<>();
    Thread reader = new Thread(() -> read(process, listening), "sluice-child-output");
    reader.setDaemon(true);
    reader.start();
    try {
      address = listening.join();
    } catch (CompletionException e) {
      close();
      throw new FailureException(
          "sluice " + arguments[0] + " " + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
  }

  String address() {
    return address;
  }

  double cpuSeconds() {
    return process
        .info()
        .totalCpuDuration()
        .map(it -> (double) it.toMillis() / 1e3)
        .orElse(Double.NaN);
  }

  long openFiles() {
    try (Stream<Path> files = Files.list(Path.of("/proc", Long.toString(process.pid()), "fd"))) {
      return files.count();
    } catch (IOException e) {
      throw new FailureException("counting a process's open files needs Linux", e);
    }
  }

  /** The heap in use after a full collection. */
  double liveMebibytes() {
    Process jcmd =
        start(
            List.of(
                JDK.resolve("jcmd").toString(),
                Long.toString(process.pid()),
                "GC.class_histogram"));
    String text =
        jcmd.inputReader(StandardCharsets.UTF_8).lines().collect(Collectors.joining("\n"));
    Matcher total = LIVE_BYTES.matcher(text);
    if (!total.find()) {
      throw new FailureException("jcmd did not measure the heap: " + text);
    }
    return Double.parseDouble(total.group(1)) / (1 << 20);
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    Runtime.getRuntime().removeShutdownHook(onExit);
  }

  private static Process start(List<String> command) {
    try {
      return new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new FailureException("this experiment needs a JDK: " + e.getMessage(), e);
    }
  }

  private static void read(Process process, CompletableFuture<String> listening) {
    String last = "";
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher match = LISTENING.matcher(line);
        if (match.find()) {
          listening.complete(match.group(1));
        }
        last = line;
      }
    } catch (IOException e) {
      last = e.toString();
    }
    listening.completeExceptionally(new FailureException("did not start: " + last));
  }
}
