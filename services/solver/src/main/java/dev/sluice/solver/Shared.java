package dev.sluice.solver;

import dev.sluice.kafka.ServiceStore;
import dev.sluice.monitor.metrics.Meters;
import dev.sluice.protocol.transport.Transport;
import java.util.Optional;

/** What the parts of one solver process share. */
record Shared(
    Transport transport,
    ServiceStore store,
    SubmissionRegistry catalogue,
    Statuses statuses,
    Meters meters,
    StartStalls stalls,
    StudyMemory memory) {

  /** The status of a study that has been deleted, if one is left under this name. */
  Optional<Statuses.Status> leftover(String name) {
    return statuses.find(name).filter(status -> catalogue.wasDeleted(status.submission()));
  }

  /** The submission under this name, if it has to be run, or to be stopped. */
  Optional<Submission> unsettled(String name) {
    return catalogue.find(name).filter(it -> !statuses.isSettled(it));
  }
}
