package dev.sluice.library;

import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import dev.sluice.engine.RunObserver;
import dev.sluice.engine.SolverCheck;
import dev.sluice.engine.StudyRun;
import dev.sluice.log.Journal;
import dev.sluice.log.NoLog;
import dev.sluice.log.StudyLog;
import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A study, described in Java. It is immutable: each method returns a changed copy. The methods are
 * named for the study file's keys, and the same study gives the same answer as {@code sluice run}.
 *
 * <p>Whatever starts it throws one {@link IllegalArgumentException} that lists all that is wrong.
 */
public final class Optimization {
  private static final String DEFAULT_NAME = "study";

  private final Block keys;
  private final int workers;
  private final @Nullable Path journal;

  private Optimization(Block keys, int workers, @Nullable Path journal) {
    this.keys = keys;
    this.workers = workers;
    this.journal = journal;
  }

  public static Optimization minimize() {
    return new Optimization(Block.EMPTY, 1, null);
  }

  public static Optimization maximize() {
    return minimize().with("goal", "maximize");
  }

  /** The study in a file. Of its simulator, only the name, range and failure value are kept. */
  public static Optimization fromFile(Path file) {
    Study study = Errors.translate(() -> StudyReader.read(file));
    String json = StudyWriter.toJson(study);
    Block keys = Block.of(Json.read(json.getBytes(StandardCharsets.UTF_8), Map.class));
    if (study.warmStart().isPending()) {
      keys =
          keys.with(
              "warmStart", study.warmStart().sources().stream().map(file::resolveSibling).toList());
    }
    Block simulator = keys.section("simulator").only("name", "range", "failureValue");
    return new Optimization(keys.with("simulator", simulator), 1, null);
  }

  public Optimization real(String name, double min, double max) {
    return parameter(name, Domain.real(min, max));
  }

  public Optimization integer(String name, long min, long max) {
    return parameter(name, Domain.integer(min, max));
  }

  /** One of these, in no order. */
  public Optimization choice(String name, String... choices) {
    return parameter(name, Domain.choices(List.of(choices)));
  }

  /** Adds a constraint, such as {@code 2*day + night <= 40} or {@code late <= 0.2}. */
  public Optimization constraint(String text) {
    List<Object> all = new ArrayList<>();
    if (keys.entries().get("constraints") instanceof List<?> earlier) {
      all.addAll(earlier);
    }
    all.add(text);
    return with("constraints", all);
  }

  public Optimization parameter(String name, Domain domain) {
    if (keys.section("parameters").entries().containsKey(name)) {
      throw new IllegalArgumentException("there is a parameter '" + name + "' already");
    }
    return with("parameters", name, domain.keys());
  }

  /** Adds a named output, which an {@link OutputFunction} gives. */
  public Optimization output(String name) {
    return withOutput(name, Block.EMPTY);
  }

  /** Adds a named output, and promises that its every value lies in this range. */
  public Optimization output(String name, double low, double high) {
    return withOutput(name, Block.EMPTY.with("range", List.of(low, high)));
  }

  /** The output to minimize or maximize. The default is the first. */
  public Optimization objective(String output) {
    return with("objective", output);
  }

  /**
   * Makes an output one of two or three objectives. Begin such a study with {@link #minimize()}.
   */
  public Optimization minimizing(String output) {
    return with("objectives", output, "minimize");
  }

  /** As {@link #minimizing}, for an objective that is better when higher. */
  public Optimization maximizing(String output) {
    return with("objectives", output, "maximize");
  }

  /** A hard cap on calls of the objective, the final measurement included. */
  public Optimization evaluations(long evaluations) {
    return with("budget", "evaluations", evaluations);
  }

  public Optimization time(Duration time) {
    return with("budget", "time", time);
  }

  /** Evaluations for the final measurement. By default they follow the noise and the gain. */
  public Optimization measurement(long evaluations) {
    return with("budget", "measurement", evaluations);
  }

  /** Ends the study once the objective's mean is shown to reach this. */
  public Optimization target(double value) {
    return with("budget", "target", value);
  }

  /** Differences below this do not matter, so the study ends once no more is to be had. */
  public Optimization tolerance(double difference) {
    return with("budget", "tolerance", difference);
  }

  /**
   * Adds a named point. The study then finds the best of these, and needs no parameters. The first
   * is the start.
   *
   * @param params numbers, text, booleans, or lists of them
   */
  public Optimization candidate(String name, Map<String, ?> params) {
    if (keys.section("candidates").entries().containsKey(name)) {
      throw new IllegalArgumentException("there is a candidate '" + name + "' already");
    }
    return with("candidates", name, Block.typed(new TreeMap<>(params)));
  }

  public Optimization solver(String name) {
    return solver(name, Map.of());
  }

  /** Options are numbers, text, booleans, or lists and maps of them. */
  public Optimization solver(String name, Map<String, ?> options) {
    return with("solver", Block.of(new TreeMap<>(options)).with("name", name));
  }

  public Optimization seed(long seed) {
    return with("seed", seed);
  }

  /** How many evaluations the solver plans for at once. Unlike workers, it changes the answer. */
  public Optimization parallelism(int parallelism) {
    return with("parallelism", parallelism);
  }

  /** Whether points that are compared get the same seeds. */
  public Optimization commonSeeds(boolean common) {
    return with("commonSeeds", common);
  }

  /** Promises that every value of the objective lies in this range. */
  public Optimization range(double low, double high) {
    return with("simulator", "range", List.of(low, high));
  }

  /** What a failed evaluation counts as. */
  public Optimization failureValue(double value) {
    return with("simulator", "failureValue", value);
  }

  /** Names the study and its simulator, and so the topic on a {@link Fleet}. */
  public Optimization name(String name) {
    return with("name", name).with("simulator", "name", name);
  }

  /**
   * Adds an earlier run's folder, or a CSV file, whose evaluations the search begins with. They
   * cost no budget.
   */
  public Optimization warmStart(Path source) {
    List<Object> sources = new ArrayList<>();
    if (keys.entries().get("warmStart") instanceof List<?> earlier) {
      sources.addAll(earlier);
    }
    sources.add(source.toString());
    return with("warmStart", sources);
  }

  /** How many threads call the objective. The default is 1. */
  public Optimization workers(int count) {
    return new Optimization(keys, count, journal);
  }

  /** Records every evaluation in a folder, from which the study resumes, as {@code --out} does. */
  public Optimization journal(Path folder) {
    return new Optimization(keys, workers, folder);
  }

  /**
   * Runs the study to its end.
   *
   * @throws StudyFailedException as {@link Run#await} does
   */
  public Answer run(Objective objective) {
    try (Run run = start(objective)) {
      return run.await();
    }
  }

  /** As {@link #run}, for a study with named outputs. */
  public Answer runOutputs(OutputFunction function) {
    try (Run run = startOutputs(function)) {
      return run.await();
    }
  }

  /** Starts the study in the background. */
  public Run start(Objective objective) {
    return startLocally((transport, name) -> Workers.of(transport, name, workers, objective));
  }

  /** As {@link #start(Objective)}, for a study with named outputs. */
  public Run startOutputs(OutputFunction function) {
    return startLocally((transport, name) -> Workers.ofOutputs(transport, name, workers, function));
  }

  /** For callers who own the loop. A session has no clock and no journal. */
  public Session session() {
    Study study = study();
    if (study.budget().time() != null || journal != null) {
      throw new IllegalArgumentException(
          "a session has no time budget and no journal; leave them out, or use start()");
    }
    return new Session(study);
  }

  Run startOn(Transport transport) {
    if (!keys.entries().containsKey("name")) {
      throw new IllegalArgumentException("give name(), the name that the fleet's workers serve");
    }
    return new Run(start(study(), transport), () -> {});
  }

  private Run startLocally(BiFunction<Transport, String, Workers> serve) {
    Study study = study();
    Transport transport = new InProcessTransport();
    Workers local = serve.apply(transport, study.simulator().name());
    try {
      return new Run(start(study, transport), local::close);
    } catch (RuntimeException e) {
      local.close();
      throw e;
    }
  }

  private StudyRun start(Study study, Transport transport) {
    return Errors.translate(
        () -> {
          StudyLog log = journal == null ? new NoLog() : Journal.open(journal);
          return StudyRun.start(study, log, transport, RunObserver.NONE);
        });
  }

  private Study study() {
    Block named = keys.entries().containsKey("name") ? keys : name(DEFAULT_NAME).keys;
    try {
      Study study = StudyReader.parse(named.toJson(), "", new SolverCheck());
      return study.withWarmStart(study.warmStart().in(Path.of("")));
    } catch (BadInputException e) {
      // There is no file whose lines could be named.
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replaceAll("(?m)^(:1)?: ", ""), e);
    }
  }

  private Optimization withOutput(String name, Block output) {
    if (keys.section("outputs").entries().containsKey(name)) {
      throw new IllegalArgumentException("there is an output '" + name + "' already");
    }
    return with("outputs", name, output);
  }

  private Optimization with(String key, Object value) {
    return new Optimization(keys.with(key, value), workers, journal);
  }

  private Optimization with(String section, String key, Object value) {
    return new Optimization(keys.with(section, key, value), workers, journal);
  }
}
