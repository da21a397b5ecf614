package dev.sluice.bench.pipeline;

import dev.sluice.bench.Lab;
import dev.sluice.bench.Statistics;
import dev.sluice.bench.Table;
import dev.sluice.study.Study;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How many workers a study keeps busy through Kafka, beside the same study in virtual time. */
final class Busy {
  private static final int DIMENSION = 5;

  private Busy() {}

  static void measure(Lab lab, int workers, long evaluations) {
    List<Study> studies =
        lab.seeds(lab.sizes().runs(3, 1)).stream()
            .map(seed -> SphereStudy.of(DIMENSION, "auto", evaluations, workers, seed))
            .toList();
    double real;
    try (KafkaRuns runs = new KafkaRuns(lab.folder())) {
      // A cluster's broker has long been compiled. This gets ours there, in a few seconds.
      long warmUp = lab.sizes().quick() ? 500 : 30_000;
      run(runs, SphereStudy.of(DIMENSION, "cma-es", warmUp, 16, 1), 0.01);
      real = Statistics.median(Statistics.of(studies, study -> run(runs, study, 1)));
    }
    double virtual =
        Statistics.median(Statistics.of(studies, study -> VirtualFleet.run(study, 1).busy()));
    Table table = new Table("workers", "busy through Kafka", "busy in virtual time");
    table.add(workers, real, virtual);
    lab.show("pipeline-busy-" + workers, table);
  }

  /** The busy share from the first evaluation's start to the last one's end, the measurement's. */
  private static double run(KafkaRuns runs, Study study, double slowdown) {
    Timeline timeline = new Timeline();
    runs.run(
        study,
        study.parallelism(),
        KafkaRuns.Log.JOURNAL,
        (params, seed) -> {
          long started = System.nanoTime();
          TimeUnit.NANOSECONDS.sleep((long) (1e9 * slowdown * SphereStudy.lognormalSeconds(seed)));
          timeline.add(started, System.nanoTime());
          return SphereStudy.sample(params, seed);
        });
    return timeline.busySeconds() / timeline.spanSeconds() / study.parallelism();
  }
}
