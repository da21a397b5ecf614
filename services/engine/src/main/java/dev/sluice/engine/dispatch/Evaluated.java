package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Chunk;
import dev.sluice.log.LogRecord;
import dev.sluice.study.Samples;
import java.util.ArrayList;
import java.util.List;

/**
 * What came of a chunk.
 *
 * @param samples a row without any value for each evaluation that failed
 * @param error what the evaluator said of the missing values, or empty
 */
public record Evaluated(Chunk chunk, Samples samples, String error, LogRecord.Source source) {

  /** The runs of consecutive samples that did not fail. */
  List<Evaluated> successes() {
    List<Evaluated> runs = new ArrayList<>();
    for (int end = 0; end < chunk.count(); end++) {
      int first = end;
      while (end < chunk.count() && !samples.isFailed(end)) {
        end++;
      }
      if (end > first) {
        runs.add(
            new Evaluated(
                part(chunk, first, end - first), samples.slice(first, end), error, source));
      }
    }
    return runs;
  }

  static Chunk part(Chunk whole, int first, int count) {
    return new Chunk(whole.batch(), whole.point(), whole.firstReplicate() + first, count);
  }
}
