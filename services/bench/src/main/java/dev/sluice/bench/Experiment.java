package dev.sluice.bench;

import java.util.function.Consumer;

/** What {@code sluice bench NAME} runs: usually one table or figure. */
public interface Experiment {
  /** Lower case with hyphens. */
  String name();

  /** One line for the list. */
  String summary();

  void run(Lab lab);

  static Experiment of(String name, String summary, Consumer<Lab> body) {
    record Simple(String name, String summary, Consumer<Lab> body) implements Experiment {
      @Override
      public void run(Lab lab) {
        body.accept(lab);
      }
    }
    return new Simple(name, summary, body);
  }
}
