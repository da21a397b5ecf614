package dev.sluice.bench.pipeline;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.optimizer.Randomness;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.study.Params;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An instant simulator's rate and round trip, each beside bare echoes that run in turn with it. */
final class Speed {
  private static final int DIMENSION = 10;
  private static final int WORKERS = 2;

  /** Replicates are cheap, so that study gets more samples, to run for about as long. */
  private static final long REPLICATED_FACTOR = 25;

  private Speed() {}

  static void rate(Lab lab) {
    int requests = (int) lab.sizes().count("requests", 600_000, 10_000);
    Rounds rounds = new Rounds(lab, echo -> echo.perSecond(requests));
    for (KafkaRuns.Log log : KafkaRuns.Log.values()) {
      rounds.add(
          "requests a second, " + name(log),
          runs -> samplesPerSecond(runs, log, "{name: cma-es, population: 2000}", requests));
      rounds.add(
          "samples a second at 1,000 replicates, " + name(log),
          runs ->
              samplesPerSecond(
                  runs,
                  log,
                  "{name: cma-es, population: 2000, resampling: 1000}",
                  REPLICATED_FACTOR * requests));
    }
    lab.show("pipeline-rate", rounds.measure());
  }

  static void roundTrip(Lab lab) {
    int trips = (int) lab.sizes().count("trips", 2_000, 100);
    Rounds rounds = new Rounds(lab, echo -> medianGapMillis(echo.oneAtATime(trips), 1));
    for (KafkaRuns.Log log : KafkaRuns.Log.values()) {
      rounds.add(
          "median round trip in ms, " + name(log),
          runs -> {
            // A step compares two points. From its second call to the next step's first is one
            // whole turn: reply, log, solver, request.
            LongStream.Builder calls = LongStream.builder();
            runs.run(
                SphereStudy.of(DIMENSION, "{name: one-plus-one, resampling: 1}", 2L * trips, 1, 1),
                1,
                log,
                (params, seed) -> {
                  calls.add(System.nanoTime());
                  return SphereStudy.sample(params, seed);
                });
            return medianGapMillis(calls.build().toArray(), 2);
          });
    }
    lab.show("pipeline-round-trip", rounds.measure());
  }

  private static double samplesPerSecond(
      KafkaRuns runs, KafkaRuns.Log log, String solver, long evaluations) {
    AtomicLong firstCall = new AtomicLong();
    long ended =
        runs.run(
            SphereStudy.of(DIMENSION, solver, evaluations, Study.DEFAULT_PARALLELISM, 1),
            WORKERS,
            log,
            (params, seed) -> {
              if (firstCall.get() == 0) {
                firstCall.set(System.nanoTime());
              }
              return SphereStudy.sample(params, seed);
            });
    return 1e9 * (double) evaluations / (double) (ended - firstCall.get());
  }

  private static double echo(KafkaRuns runs, Echo.Reading reading, ToDoubleFunction<Echo> measure) {
    Params params =
        new Params(
            List.of(new Params.Field("x", DIMENSION, true, false)),
            new Randomness(1).gaussians(DIMENSION));
    Request request =
        new Request(
            "0123456789abcdef.0:50:1000:0:1",
            "sphere",
            params,
            new int[] {1_804_289_383},
            List.of(),
            "sluice.results.sphere",
            null);
    try (Echo echo = new Echo(runs.broker(), Wire.encode(request), reading)) {
      return measure.applyAsDouble(echo);
    }
  }

  /** The median wait before every {@code stride}-th event. */
  private static double medianGapMillis(long[] nanos, int stride) {
    return Statistics.median(
        IntStream.range(1, nanos.length / stride)
            .mapToDouble(i -> (double) (nanos[i * stride] - nanos[i * stride - 1]) / 1e6)
            .toArray());
  }

  private static String name(KafkaRuns.Log log) {
    return log == KafkaRuns.Log.JOURNAL ? "with the journal" : "with the service's log";
  }

  /** Measures each figure in turn, after rounds that warm the JVM up. Two echoes come first. */
  private static final class Rounds {
    private final Path folder;
    private final int warmUps;
    private final int count;
    private final Map<String, ToDoubleFunction<KafkaRuns>> figures = new LinkedHashMap<>();

    Rounds(Lab lab, ToDoubleFunction<Echo> baseline) {
      folder = lab.folder();
      warmUps = lab.sizes().quick() ? 1 : 2;
      count = lab.sizes().runs(3, 1);
      add("echo in a share group", runs -> echo(runs, Echo.Reading.SHARE_GROUP, baseline));
      add("echo with no group", runs -> echo(runs, Echo.Reading.NO_GROUP, baseline));
    }

    void add(String name, ToDoubleFunction<KafkaRuns> measure) {
      figures.put(name, measure);
    }

    Table measure() {
      List<String> names = List.copyOf(figures.keySet());
      double[][] counted = new double[names.size()][count];
      for (int round = -warmUps; round < count; round++) {
        double[] measured = oneRound();
        for (int i = 0; round >= 0 && i < measured.length; i++) {
          counted[i][round] = measured[i];
        }
      }
      double[] medians = Arrays.stream(counted).mapToDouble(Statistics::median).toArray();
      Table table =
          new Table("what", "median", "least", "most", "to the group's echo", "to the other");
      for (int i = 0; i < names.size(); i++) {
        DoubleSummaryStatistics range = Arrays.stream(counted[i]).summaryStatistics();
        table.add(
            names.get(i),
            medians[i],
            range.getMin(),
            range.getMax(),
            medians[i] / medians[0],
            medians[i] / medians[1]);
      }
      return table;
    }

    /** A round writes some 2 GB, which go with its broker. */
    private double[] oneRound() {
      try (KafkaRuns runs = new KafkaRuns(folder)) {
        return figures.values().stream().mapToDouble(each -> each.applyAsDouble(runs)).toArray();
      }
    }
  }
}
