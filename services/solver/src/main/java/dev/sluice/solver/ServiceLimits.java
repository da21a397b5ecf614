package dev.sluice.solver;

/**
 * What the service holds at most, over all its solvers.
 *
 * @param running studies that have not ended
 * @param kept studies of any state that have not been deleted
 * @param bytes roughly the memory that those studies and their results take in each solver
 */
public record ServiceLimits(int running, int kept, long bytes) {
  public static final ServiceLimits DEFAULT = new ServiceLimits(500, 10_000, 128 << 20);

  public ServiceLimits withRunning(int studies) {
    return new ServiceLimits(studies, kept, bytes);
  }
}
