package dev.sluice.cli;

import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sluice demo}. */
@Command(
    name = "demo",
    description = "Searches for a cart-pole policy through an embedded Kafka broker.",
    footerHeading = "%nExamples:%n",
    footer = {"  sluice demo", "  sluice demo --seed 7 --out runs/demo && sluice report runs/demo"})
final class DemoCommand implements Callable<Integer> {
  private static final String STUDY =
      """
      name: cartpole-demo
      parameters:
        weights: {size: 25, min: -5, max: 5}
      simulator:
        builtin: cartpole
        options: {neurons: 4}
        range: [0, 1]
      budget:
        evaluations: 20000
      seed: %s
      """;

  @Option(names = "--seed", paramLabel = "N", description = "The study's seed (default: 1).")
  long seed = Study.DEFAULT_SEED;

  @Mixin RunOptions run;
  @Mixin HttpOptions http;

  @Override
  public Integer call() {
    System.err.println(
        "Searching for a small neural network that balances a pole on a cart, through Kafka.");
    System.err.println(
        "An episode costs 0 if the pole stays up to its end, and nearly 1 if it falls at once.");
    return new LocalRun(study(seed), Path.of(""), run, KafkaOptions.embedded(), http.orPort(0))
        .toTheEnd(() -> run.out);
  }

  static Study study(long seed) {
    return StudyReader.parse(STUDY.formatted(seed).getBytes(StandardCharsets.UTF_8), "the demo");
  }
}
