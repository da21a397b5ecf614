package dev.sluice.bench.plot;

import java.util.List;

/** One pair of axes and its curves. */
public record Panel(String title, Scale x, Scale y, List<Series> series) {

  /** Regret against evaluations, log-log. */
  public static Panel regret(String title, List<Series> series) {
    return new Panel(title, Scale.log("evaluations"), Scale.log("regret"), series);
  }

  /** For curves made by {@link Series#ecdf}. */
  public static Panel ecdf(String title, String measured, List<Series> series) {
    return new Panel(title, Scale.log(measured), Scale.linear("share of runs"), series);
  }
}
