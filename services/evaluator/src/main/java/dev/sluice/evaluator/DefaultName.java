package dev.sluice.evaluator;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** An evaluator's name unless it is given one: its host and its process id. */
final class DefaultName {
  private static final AtomicInteger GIVEN = new AtomicInteger();
  private static final int LONGEST_HOST = 80;

  private DefaultName() {}

  /** A further evaluator of this process gets a number too. */
  static String next() {
    String host = host();
    int number = GIVEN.incrementAndGet();
    return host.substring(0, Math.min(LONGEST_HOST, host.length()))
        + "-"
        + ProcessHandle.current().pid()
        + (number == 1 ? "" : "-" + number);
  }

  private static String host() {
    try {
      // Unlike the portable way, this asks no name server.
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      try {
        return InetAddress.getLocalHost().getHostName();
      } catch (UnknownHostException e) {
        return "evaluator";
      }
    }
  }
}
