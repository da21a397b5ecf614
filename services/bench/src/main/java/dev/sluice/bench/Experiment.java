package dev.sluice.bench;

import java.util.List;
import java.util.function.Consumer;

/**
 * What {@code sluice bench NAME} runs: usually one table or figure.
 *
 * @param name lower case with hyphens
 * @param summary one line for the list
 * @param settings the {@link Sizes} that a user may change with {@code --set}
 */
public record Experiment(String name, String summary, Consumer<Lab> body, List<String> settings) {
  public static Experiment of(String name, String summary, Consumer<Lab> body, String... settings) {
    return new Experiment(name, summary, body, List.of(settings));
  }

  public void run(Lab lab) {
    body.accept(lab);
  }
}
