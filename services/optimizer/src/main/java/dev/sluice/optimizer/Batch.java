package dev.sluice.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Probes that are evaluated together and told together. */
public record Batch(List<Probe> probes) {
  public Batch {
    probes = List.copyOf(probes);
    if (probes.isEmpty()) {
      throw new IllegalArgumentException("a batch needs a probe");
    }
    for (int i = 0; i < probes.size(); i++) {
      Probe probe = probes.get(i);
      if (probe.replicates() < 1) {
        throw new IllegalArgumentException("probe " + i + " has no replicates");
      }
      if (probe.hasPartner()
          && !(probe.partner() < i && canLead(probes.get(probe.partner()), probe))) {
        throw new IllegalArgumentException("probe " + i + " cannot pair with " + probe.partner());
      }
    }
  }

  /** Points that are compared with each other, so each is paired with the first. */
  public static Batch comparing(List<double[]> points, long replicates) {
    List<Probe> probes = new ArrayList<>(points.size());
    for (double[] x : points) {
      probes.add(new Probe(x, replicates, probes.isEmpty() ? Probe.ALONE : 0));
    }
    return new Batch(probes);
  }

  /** The same probes in other coordinates. */
  public Batch mapped(UnaryOperator<double[]> map) {
    return new Batch(
        probes.stream()
            .map(it -> new Probe(map.apply(it.x()), it.replicates(), it.partner()))
            .toList());
  }

  public long samples() {
    long samples = 0;
    for (Probe probe : probes) {
      samples += probe.replicates();
    }
    return samples;
  }

  private static boolean canLead(Probe leader, Probe follower) {
    return !leader.hasPartner() && leader.replicates() == follower.replicates();
  }
}
