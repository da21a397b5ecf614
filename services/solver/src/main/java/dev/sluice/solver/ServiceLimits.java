package dev.sluice.solver;

import java.time.Duration;

/**
 * What the service holds at most, over all its solvers.
 *
 * @param running studies that have not ended
 * @param kept studies of any state that have not been deleted
 * @param bytes roughly the memory that those studies and their results take in each solver
 * @param idleTopics how long a simulator's topics stay after its last study has ended
 */
public record ServiceLimits(int running, int kept, long bytes, Duration idleTopics) {
  public static final ServiceLimits DEFAULT = new ServiceLimits(500, 10_000, 128 << 20);

  public ServiceLimits(int running, int kept, long bytes) {
    this(running, kept, bytes, Duration.ofMinutes(10));
  }

  public ServiceLimits withRunning(int studies) {
    return new ServiceLimits(studies, kept, bytes, idleTopics);
  }
}
