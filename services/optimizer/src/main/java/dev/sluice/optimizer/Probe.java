package dev.sluice.optimizer;

import dev.sluice.optimizer.state.Archive;
import java.util.List;

/**
 * One point to evaluate.
 *
 * @param x the point, in the solver's coordinates; nobody changes the array afterwards
 * @param replicates how many samples to draw there
 * @param partner the index of an earlier probe of the batch that this one is compared with, or
 *     {@link #ALONE}. The partner has no partner itself, and as many replicates. The two get the
 *     same seeds if the study has {@code commonSeeds}.
 */
public record Probe(double[] x, long replicates, int partner) {
  public static final int ALONE = -1;

  public Probe(double[] x, long replicates) {
    this(x, replicates, ALONE);
  }

  /** Passes a list of probes through an archive. */
  public static void persist(Archive archive, List<Probe> probes) {
    archive.each(
        probes,
        () -> new Probe(new double[0], 1),
        it ->
            new Probe(
                archive.vector(it.x), archive.whole(it.replicates), archive.whole(it.partner)));
  }

  public boolean hasPartner() {
    return partner != ALONE;
  }
}
