package dev.sluice.engine.search;

import dev.sluice.engine.log.LogRecord;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose samples are still coming in. It combines them in their fixed order, whatever order
 * they arrive in.
 *
 * <p>Samples wait in rows: row r holds replicates r·width … (r+1)·width − 1 of every point. A row
 * is folded into the summaries and freed once it and all before it are full, so memory does not
 * grow with the replicates.
 */
final class OpenBatch implements Persistent {
  private static final int SEARCH_ROW_WIDTH = 4096;
  private static final int MOST_WAITING_SAMPLES = 1 << 20;

  /** Recorded samples are finite or NaN, which leaves this to mark a gap. */
  private static final double MISSING = Double.POSITIVE_INFINITY;

  private final LogRecord.Asked asked;
  private final Batch batch;
  private final int width;
  private final long rowCount;
  private final long mostWaitingRows;
  private final Summary[] summaries;
  private final NavigableMap<Long, Row> rows = new TreeMap<>();
  private long foldedRows;
  private long missing;
  private long claimRow;
  private int claimPoint;
  private int claimOffset;

  OpenBatch(LogRecord.Asked asked, Batch batch) {
    this.asked = asked;
    this.batch = batch;
    long longest = 0;
    for (Probe probe : batch.probes()) {
      longest = Math.max(longest, probe.replicates());
    }
    // A measurement's interval needs the values themselves, so it has one row.
    width = asked.measurement() ? Math.toIntExact(longest) : SEARCH_ROW_WIDTH;
    rowCount = (longest + width - 1) / width;
    mostWaitingRows = Math.max(2, MOST_WAITING_SAMPLES / ((long) width * batch.probes().size()));
    summaries = new Summary[batch.probes().size()];
    Arrays.fill(summaries, Summary.EMPTY);
    missing = batch.samples();
  }

  LogRecord.Asked asked() {
    return asked;
  }

  Batch batch() {
    return batch;
  }

  long missing() {
    return missing;
  }

  /** Whether this names samples that {@link #claim} could have given together. */
  boolean holds(Chunk chunk) {
    return chunk.point() >= 0
        && chunk.point() < summaries.length
        && chunk.firstReplicate() >= 0
        && chunk.count() > 0
        && chunk.firstReplicate() / width < rowCount
        && chunk.firstReplicate() % width + chunk.count()
            <= length(chunk.firstReplicate() / width, chunk.point());
  }

  boolean isMissing(int point, long replicate) {
    if (replicate / width < foldedRows) {
      return false;
    }
    Row row = rows.get(replicate / width);
    return row == null || row.samples[row.starts[point] + (int) (replicate % width)] == MISSING;
  }

  /** How many samples have been recorded beyond the first that is still missing. */
  long recordedAfterGap() {
    long recorded = 0;
    for (Map.Entry<Long, Row> entry : rows.entrySet()) {
      double[] samples = entry.getValue().samples;
      recorded +=
          Arrays.stream(samples)
              .dropWhile(sample -> entry.getKey() == foldedRows && sample != MISSING)
              .filter(sample -> sample != MISSING)
              .count();
    }
    return recorded;
  }

  /** Stores samples that were missing. */
  void record(LogRecord.Sampled sampled) {
    Row row = row(sampled.firstReplicate() / width);
    int count = sampled.values().length;
    System.arraycopy(
        sampled.values(),
        0,
        row.samples,
        row.starts[sampled.point()] + (int) (sampled.firstReplicate() % width),
        count);
    row.missing -= count;
    missing -= count;
  }

  /** Folds the rows that are ready, passing each sample through {@code toCost} once. */
  void fold(DoubleUnaryOperator toCost) {
    for (Row row = rows.get(foldedRows);
        row != null && row.missing == 0;
        row = rows.get(foldedRows)) {
      for (int point = 0; point < summaries.length; point++) {
        summaries[point] = summaries[point].plus(summarize(row, point, toCost));
      }
      rows.remove(foldedRows++);
    }
  }

  List<Summary> summaries() {
    return List.of(summaries);
  }

  /** A measurement's samples of one point, up to the first that is missing. */
  double[] samples(int point) {
    Row row = row(0);
    return Arrays.stream(row.samples, row.starts[point], row.starts[point + 1])
        .takeWhile(sample -> sample != MISSING)
        .toArray();
  }

  /**
   * The next missing samples that have not been claimed, or null if there are none or they must
   * wait.
   */
  @Nullable Chunk claim(int most) {
    while (!isAllClaimed() && claimRow < foldedRows + mostWaitingRows) {
      int length = length(claimRow, claimPoint);
      long rowStart = claimRow * width;
      while (claimOffset < length && !isMissing(claimPoint, rowStart + claimOffset)) {
        claimOffset++;
      }
      int first = claimOffset;
      while (claimOffset < length
          && claimOffset - first < most
          && isMissing(claimPoint, rowStart + claimOffset)) {
        claimOffset++;
      }
      if (claimOffset > first) {
        return new Chunk(asked.batch(), claimPoint, rowStart + first, claimOffset - first);
      }
      claimOffset = 0;
      if (++claimPoint == summaries.length) {
        claimPoint = 0;
        claimRow++;
      }
    }
    return null;
  }

  boolean isAllClaimed() {
    return claimRow >= rowCount;
  }

  /** Makes every missing sample claimable again. */
  void unclaim() {
    claimRow = foldedRows;
    claimPoint = 0;
    claimOffset = 0;
  }

  @Override
  public void persist(Archive archive) {
    foldedRows = archive.whole(foldedRows);
    missing = archive.whole(missing);
    Arrays.setAll(summaries, point -> summaries[point].persisted(archive));
    archive.each(
        new ArrayList<>(rows.keySet()),
        () -> 0L,
        key -> {
          Row row = row(archive.whole(key));
          row.samples = archive.vector(row.samples);
          row.missing = archive.whole(row.missing);
          return key;
        });
    if (archive.isRestoring()) {
      unclaim();
    }
  }

  private Summary summarize(Row row, int point, DoubleUnaryOperator toCost) {
    Probe probe = batch.probes().get(point);
    int length = row.starts[point + 1] - row.starts[point];
    Moments values = Moments.EMPTY;
    Moments differences = Moments.EMPTY;
    for (int i = 0; i < length; i++) {
      // Costs replace the samples, for the later points that have this one as their partner.
      double cost = toCost.applyAsDouble(row.samples[row.starts[point] + i]);
      row.samples[row.starts[point] + i] = cost;
      if (!Double.isNaN(cost)) {
        values = values.plus(cost);
        double partners =
            probe.hasPartner() ? row.samples[row.starts[probe.partner()] + i] : Double.NaN;
        if (!Double.isNaN(partners)) {
          differences = differences.plus(cost - partners);
        }
      }
    }
    return new Summary(values, length - values.count(), differences);
  }

  private Row row(long index) {
    Row row = rows.get(index);
    if (row == null) {
      row = new Row(index);
      rows.put(index, row);
    }
    return row;
  }

  private int length(long row, int point) {
    return (int) Math.max(0, Math.min(width, batch.probes().get(point).replicates() - row * width));
  }

  private final class Row {
    final int[] starts = new int[summaries.length + 1];
    double[] samples;
    int missing;

    Row(long index) {
      for (int point = 0; point < summaries.length; point++) {
        starts[point + 1] = starts[point] + length(index, point);
      }
      missing = starts[summaries.length];
      samples = new double[missing];
      Arrays.fill(samples, MISSING);
    }
  }
}
