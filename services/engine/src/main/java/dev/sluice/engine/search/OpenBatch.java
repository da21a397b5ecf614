package dev.sluice.engine.search;

import dev.sluice.engine.measure.Turns;
import dev.sluice.log.LogRecord;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.CriterionSummary;
import dev.sluice.optimizer.Moments;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.Summary;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Outputs;
import dev.sluice.study.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose samples are still coming in. It combines them in their fixed order, whatever order
 * they arrive in.
 *
 * <p>Samples wait in pages: page r holds replicates r·pageLength … (r+1)·pageLength − 1 of every
 * point. A page is folded into the summaries and freed once it and all before it are full, so
 * memory does not grow with the replicates.
 */
final class OpenBatch implements Persistent {
  private static final int SEARCH_PAGE_LENGTH = 4096;
  private static final int MOST_WAITING_CELLS = 1 << 20;

  /** Recorded samples are finite or NaN, which leaves this to mark a gap. */
  private static final double MISSING = Double.POSITIVE_INFINITY;

  private final LogRecord.Asked asked;
  private final Batch batch;
  private final Purpose purpose;
  private final Outputs outputs;
  private final int outputCount;
  private final Turns turns;
  private final int pageLength;
  private final long pageCount;
  private final long mostWaitingPages;
  private final Summary[] summaries;
  private final NavigableMap<Long, Page> pages = new TreeMap<>();
  private long foldedPages;
  private long missing;
  private long claimPage;
  private int claimTurn;
  private int claimPoint;
  private int claimOffset;

  /**
   * Reads the sample whose first cell is {@code cells[first]}, and gives the solver's cost, or NaN.
   */
  interface CostReader {
    double cost(double[] cells, int first);
  }

  OpenBatch(LogRecord.Asked asked, Batch batch, Purpose purpose, Outputs outputs) {
    this.purpose = purpose;
    this.outputs = outputs;
    outputCount = outputs.width();
    this.asked = asked;
    this.batch = batch;
    long longest = 0;
    for (Probe probe : batch.probes()) {
      longest = Math.max(longest, probe.replicates());
    }
    // Intervals and rank tests need the values themselves, so only the search has several pages.
    pageLength = purpose == Purpose.SEARCH ? SEARCH_PAGE_LENGTH : Math.toIntExact(longest);
    long each = batch.probes().get(0).replicates();
    turns =
        purpose == Purpose.SEARCH || batch.probes().size() == 1
            ? new Turns(1)
            : purpose == Purpose.MEASUREMENT ? Turns.ofMeasurement(each) : Turns.ofRound(each);
    pageCount = (longest + pageLength - 1) / pageLength;
    mostWaitingPages =
        Math.max(2, MOST_WAITING_CELLS / ((long) pageLength * batch.probes().size() * outputCount));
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

  Purpose purpose() {
    return purpose;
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
        && chunk.firstReplicate() / pageLength < pageCount
        && chunk.firstReplicate() % pageLength + chunk.count()
            <= length(chunk.firstReplicate() / pageLength, chunk.point());
  }

  boolean isMissing(int point, long replicate) {
    if (replicate / pageLength < foldedPages) {
      return false;
    }
    Page page = pages.get(replicate / pageLength);
    return page == null || page.cells[page.cell(point, (int) (replicate % pageLength))] == MISSING;
  }

  /** How many samples have been recorded beyond the first that is still missing. */
  long recordedAfterGap() {
    long recorded = 0;
    for (Map.Entry<Long, Page> entry : pages.entrySet()) {
      double[] cells = entry.getValue().cells;
      recorded +=
          Arrays.stream(cells)
              .dropWhile(sample -> entry.getKey() == foldedPages && sample != MISSING)
              .filter(sample -> sample != MISSING)
              .count();
    }
    return recorded / outputCount;
  }

  /** Stores samples that were missing. */
  void record(LogRecord.Sampled sampled) {
    Page page = page(sampled.firstReplicate() / pageLength);
    int count = sampled.samples().count();
    System.arraycopy(
        sampled.samples().cells(),
        0,
        page.cells,
        page.cell(sampled.point(), (int) (sampled.firstReplicate() % pageLength)),
        count * outputCount);
    page.missing -= count;
    missing -= count;
  }

  /** Folds the pages that are ready, passing each sample through {@code toCost} once. */
  void fold(CostReader toCost) {
    for (Page page = pages.get(foldedPages);
        page != null && page.missing == 0;
        page = pages.get(foldedPages)) {
      // Read first, since costs replace the samples.
      List<List<CriterionSummary>> further = furtherCriteria(page);
      for (int point = 0; point < summaries.length; point++) {
        summaries[point] =
            summaries[point].plus(
                summarize(page, point, toCost, further.isEmpty() ? List.of() : further.get(point)));
      }
      pages.remove(foldedPages++);
    }
  }

  List<Summary> summaries() {
    return List.of(summaries);
  }

  /** The samples of each point. Not for the search's batches, and not after {@link #fold}. */
  List<Samples> samples() {
    return IntStream.range(0, summaries.length).mapToObj(this::samples).toList();
  }

  /** The same for one point, up to the first that is missing. */
  Samples samples(int point) {
    Page page = page(0);
    return new Samples(
        outputCount,
        Arrays.stream(page.cells, page.cell(point, 0), page.cell(point + 1, 0))
            .takeWhile(cell -> cell != MISSING)
            .toArray());
  }

  /**
   * The next missing samples that have not been claimed, or null if there are none or they must
   * wait.
   */
  @Nullable Chunk claim(int most) {
    while (!isAllClaimed() && claimPage < foldedPages + mostWaitingPages) {
      int point = turns.point(claimTurn, claimPoint, summaries.length);
      int end = turns.first(claimTurn + 1, length(claimPage, point));
      claimOffset = Math.max(claimOffset, turns.first(claimTurn, length(claimPage, point)));
      long pageStart = claimPage * pageLength;
      while (claimOffset < end && !isMissing(point, pageStart + claimOffset)) {
        claimOffset++;
      }
      int first = claimOffset;
      while (claimOffset < end
          && claimOffset - first < most
          && isMissing(point, pageStart + claimOffset)) {
        claimOffset++;
      }
      if (claimOffset > first) {
        return new Chunk(asked.batch(), point, pageStart + first, claimOffset - first);
      }
      claimOffset = 0;
      if (++claimPoint == summaries.length) {
        claimPoint = 0;
        claimTurn = (claimTurn + 1) % turns.count();
        claimPage += claimTurn == 0 ? 1 : 0;
      }
    }
    return null;
  }

  boolean isAllClaimed() {
    return claimPage >= pageCount;
  }

  /** Makes every missing sample claimable again. */
  void unclaim() {
    claimPage = foldedPages;
    claimTurn = 0;
    claimPoint = 0;
    claimOffset = 0;
  }

  @Override
  public void persist(Archive archive) {
    foldedPages = archive.whole(foldedPages);
    missing = archive.whole(missing);
    Arrays.setAll(summaries, point -> summaries[point].persisted(archive));
    archive.each(
        new ArrayList<>(pages.keySet()),
        () -> 0L,
        key -> {
          Page page = page(archive.whole(key));
          page.cells = archive.vector(page.cells);
          page.missing = archive.whole(page.missing);
          return key;
        });
    if (archive.isRestoring()) {
      unclaim();
    }
  }

  /** For each point, or empty if the study has one objective and no constraint on an output. */
  private List<List<CriterionSummary>> furtherCriteria(Page page) {
    if (outputs.furtherCount() == 0) {
      return List.of();
    }
    return IntStream.range(0, summaries.length)
        .mapToObj(
            point ->
                IntStream.range(0, outputs.furtherCount())
                    .mapToObj(index -> response(page, point, index))
                    .toList())
        .toList();
  }

  private CriterionSummary response(Page page, int point, int index) {
    Probe probe = batch.probes().get(point);
    Moments values = Moments.EMPTY;
    Moments differences = Moments.EMPTY;
    for (int i = 0; i < page.starts[point + 1] - page.starts[point]; i++) {
      double value = outputs.further(index, page.cells, page.cell(point, i));
      double partners =
          probe.hasPartner()
              ? outputs.further(index, page.cells, page.cell(probe.partner(), i))
              : Double.NaN;
      values = Double.isNaN(value) ? values : values.plus(value);
      differences =
          Double.isNaN(value - partners) ? differences : differences.plus(value - partners);
    }
    return new CriterionSummary(values, differences);
  }

  private Summary summarize(
      Page page, int point, CostReader toCost, List<CriterionSummary> further) {
    Probe probe = batch.probes().get(point);
    int length = page.starts[point + 1] - page.starts[point];
    Moments values = Moments.EMPTY;
    Moments differences = Moments.EMPTY;
    for (int i = 0; i < length; i++) {
      // Costs replace the samples, for the later points that have this one as their partner.
      double cost = toCost.cost(page.cells, page.cell(point, i));
      page.cells[page.cell(point, i)] = cost;
      if (!Double.isNaN(cost)) {
        values = values.plus(cost);
        double partners =
            probe.hasPartner() ? page.cells[page.cell(probe.partner(), i)] : Double.NaN;
        if (!Double.isNaN(partners)) {
          differences = differences.plus(cost - partners);
        }
      }
    }
    return new Summary(values, length - values.count(), differences, further);
  }

  private Page page(long index) {
    Page page = pages.get(index);
    if (page == null) {
      page = new Page(index);
      pages.put(index, page);
    }
    return page;
  }

  private int length(long page, int point) {
    return (int)
        Math.max(
            0, Math.min(pageLength, batch.probes().get(point).replicates() - page * pageLength));
  }

  private final class Page {
    final int[] starts = new int[summaries.length + 1];
    double[] cells;
    int missing;

    Page(long index) {
      for (int point = 0; point < summaries.length; point++) {
        starts[point + 1] = starts[point] + length(index, point);
      }
      missing = starts[summaries.length];
      cells = new double[missing * outputCount];
      Arrays.fill(cells, MISSING);
    }

    /** Where a sample's first cell is. */
    int cell(int point, int offset) {
      return (starts[point] + offset) * outputCount;
    }
  }
}
