package dev.sluice.cli;

import java.util.List;
import java.util.Properties;

/**
 * Sends Sluice's own log to standard error, and keeps the libraries' out of the way unless asked.
 */
final class Logging {
  private static final String PREFIX = "org.slf4j.simpleLogger.";

  private Logging() {}

  /** Must run before the first logger is made. A property that the user has set wins. */
  static void configure(boolean verbose) {
    Properties properties = System.getProperties();
    properties.putIfAbsent(PREFIX + "defaultLogLevel", verbose ? "info" : "off");
    properties.putIfAbsent(PREFIX + "log.dev.sluice", verbose ? "debug" : "info");
    // Only these know the system's own words for why a broker of this process is about to end it.
    for (String fatal :
        List.of(
            "storage.internals.log.LogDirFailureChannel",
            "server.fault.ProcessTerminatingFaultHandler")) {
      properties.putIfAbsent(PREFIX + "log.org.apache.kafka." + fatal, "error");
    }
    properties.putIfAbsent(PREFIX + "showThreadName", "false");
    properties.putIfAbsent(PREFIX + "showLogName", Boolean.toString(verbose));
    if (verbose) {
      properties.putIfAbsent(PREFIX + "showDateTime", "true");
      properties.putIfAbsent(PREFIX + "dateTimeFormat", "HH:mm:ss.SSS");
    }
  }
}
