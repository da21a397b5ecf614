package dev.sluice.broker;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.utils.internals.Exit;

/**
 * Says why a broker ends its process. Kafka does that when it cannot write its data. Out of files,
 * it may instead go on without serving anybody, so that is watched for here.
 */
final class FatalFaults implements AutoCloseable {
  private static final long LITTLE_SPACE = 16 << 20;
  private static final int SPARE_FILES = 8;
  private static final int SECONDS_WITHOUT_FILES = 3;

  private final File folder;
  private final long mostFiles;
  private final Thread watch = new Thread(this::watchFiles, "sluice-broker-files");
  private final AtomicBoolean said = new AtomicBoolean();
  private volatile boolean lackedFiles;
  private volatile boolean closed;

  /** Kafka has one way out for the whole process, so the last broker to start does the talking. */
  FatalFaults(Path logs) {
    folder = logs.toFile();
    // Read now, since there may be no file to spare later.
    mostFiles =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getMaxFileDescriptorCount()
            : Long.MAX_VALUE;
    Exit.setHaltProcedure(
        (status, message) -> {
          say(figures());
          Runtime.getRuntime().halt(status);
        });
    Exit.setExitProcedure(
        (status, message) -> {
          say(figures());
          System.exit(status);
        });
    watch.setDaemon(true);
    watch.start();
  }

  @Override
  public void close() {
    closed = true;
  }

  private void watchFiles() {
    int seconds = 0;
    while (!closed) {
      LockSupport.parkNanos(1_000_000_000L);
      seconds = lacksFiles(SPARE_FILES) ? seconds + 1 : 0;
      lackedFiles = seconds > 0;
      if (seconds >= SECONDS_WITHOUT_FILES) {
        say(figures());
        Runtime.getRuntime().halt(1);
      }
    }
  }

  /** Whether this many more cannot be open at once. */
  private boolean lacksFiles(int count) {
    try (FileInputStream unused = new FileInputStream(new File(folder, "meta.properties"))) {
      return count > 1 && lacksFiles(count - 1);
    } catch (IOException e) {
      return String.valueOf(e.getMessage()).contains("Too many open files");
    }
  }

  private String figures() {
    if (lackedFiles || lacksFiles(SPARE_FILES)) {
      return "Too many open files: the process may have "
          + mostFiles
          + ", and each partition takes one or more. Raise 'ulimit -n', and start it again.";
    }
    long free = folder.getUsableSpace();
    return free < LITTLE_SPACE && folder.exists()
        ? "The disk is full: make room, and start it again."
        : "The disk has "
            + (free >> 20)
            + " MiB free, and the process may open "
            + mostFiles
            + " files. Make room or raise 'ulimit -n', and start it again.";
  }

  private void say(String detail) {
    if (!said.getAndSet(true)) {
      System.err.println(
          "sluice: the broker stops, because it cannot keep its data in " + folder + ". " + detail);
    }
  }
}
