package dev.sluice.evaluator.process;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A process and all that it starts. On Linux it leads a session of its own: that finds orphans too,
 * and keeps a terminal's Ctrl-C from passing for a crash of the simulator.
 */
final class ProcessTree {
  private static final Duration TIME_TO_TIDY_UP = Duration.ofMillis(500);
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(2);
  private static final Duration BETWEEN_SWEEPS = Duration.ofMillis(5);
  private static final Duration YOUTH = Duration.ofSeconds(1);

  private static final List<String> OWN_SESSION = ifItWorks("setsid");

  /** The kernel then ends the process even if Sluice is killed outright. */
  private static final List<String> DIE_WITH_PARENT = ifItWorks("setpriv", "--pdeathsig", "KILL");

  private final Process founder;
  private final long founded = System.nanoTime();

  ProcessTree(Process founder) {
    this.founder = founder;
  }

  /** The command that starts a family. Each prefix replaces itself with what follows. */
  static List<String> founding(List<String> command) {
    return Stream.of(OWN_SESSION, DIE_WITH_PARENT, command).flatMap(List::stream).toList();
  }

  /** Asks every member to end, and then makes sure. */
  void end() {
    List<ProcessHandle> members = members();
    if (members.isEmpty()) {
      return;
    }
    members.forEach(ProcessHandle::destroy);
    awaitFounder(TIME_TO_TIDY_UP);
    long deadline = System.nanoTime() + TIME_TO_DIE.toNanos();
    while (!members.isEmpty() && System.nanoTime() - deadline < 0) {
      members.forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(BETWEEN_SWEEPS.toNanos());
      members = members();
    }
  }

  /** Of the living members. */
  Duration processorTime() {
    return members().stream()
        .flatMap(member -> member.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  private List<ProcessHandle> members() {
    Set<ProcessHandle> members = new LinkedHashSet<>();
    if (founder.isAlive()) {
      members.add(founder.toHandle());
    }
    if (!OWN_SESSION.isEmpty()) {
      members.addAll(Procfs.session(founder.pid(), System.nanoTime() - founded < YOUTH.toNanos()));
    }
    for (ProcessHandle member : List.copyOf(members)) {
      member.descendants().forEach(members::add);
    }
    return List.copyOf(members);
  }

  private void awaitFounder(Duration limit) {
    UninterruptibleWait.await(limit, nanos -> founder.waitFor(nanos, TimeUnit.NANOSECONDS));
  }

  private static List<String> ifItWorks(String... prefix) {
    // By its full name, since a study may give its programs another PATH.
    List<String> found = new ArrayList<>(List.of(prefix));
    Programs.onPath(prefix[0], Path.of(""), Map.of())
        .ifPresent(file -> found.set(0, file.toAbsolutePath().toString()));
    List<String> trial = new ArrayList<>(found);
    trial.add("true");
    try {
      Process process = new ProcessBuilder(trial).start();
      boolean ended =
          UninterruptibleWait.await(
              Duration.ofSeconds(10), nanos -> process.waitFor(nanos, TimeUnit.NANOSECONDS));
      return ended && process.exitValue() == 0 ? List.copyOf(found) : List.of();
    } catch (IOException missing) {
      return List.of();
    }
  }
}
