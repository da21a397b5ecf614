package dev.sluice.solver;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.search.Footprint;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.study.Study;

/** The part of this solver's heap that its running studies share. */
final class StudyMemory {
  private static final String SMALLER =
      "Lower its parallelism or its solver's population, or give the solver more memory with JAVA_OPTS=-Xmx...";

  /** The rest is for snapshots, stored studies, Kafka's clients and HTTP. */
  private final long most = Runtime.getRuntime().maxMemory() / 3 * 2;

  private final Object trial = new Object();
  private long used;

  /** The bytes that the study needs. Throws {@link BadInputException} if it could never fit. */
  long require(Study study) {
    long bytes;
    synchronized (trial) {
      try {
        bytes = Footprint.of(study, most);
      } catch (OutOfMemoryError e) {
        bytes = Long.MAX_VALUE;
      } catch (RuntimeException e) {
        // The run meets the same fault, and reports it.
        bytes = 0;
      }
    }
    if (bytes > most) {
      throw new BadInputException(
          "study '%s' is too large for this solver: its open points, of %d numbers each, need more than the %d MiB of heap that studies may take. %s"
              .formatted(study.name(), study.start().length, most >> 20, SMALLER));
    }
    return bytes;
  }

  synchronized boolean take(long bytes) {
    boolean fits = used + bytes <= most;
    used += fits ? bytes : 0;
    return fits;
  }

  synchronized void giveBack(long bytes) {
    used -= bytes;
  }

  Stall shortage(long bytes) {
    return new Stall(
        Stall.Reason.MEMORY,
        "This study needs about %d MiB, and other studies hold too much of its solver's %d MiB."
            .formatted(bytes >> 20, most >> 20),
        "It starts when one of them ends. Stop one, add a solver, or give the solver more memory.");
  }

  static String exhausted() {
    return "the solver ran out of memory. " + SMALLER;
  }
}
