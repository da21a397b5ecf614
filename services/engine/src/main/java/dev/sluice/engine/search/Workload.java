package dev.sluice.engine.search;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.space.Space;
import dev.sluice.log.LogCodec;
import dev.sluice.log.LogRecord;
import dev.sluice.log.Seeds;
import dev.sluice.optimizer.Batch;
import dev.sluice.optimizer.Probe;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import dev.sluice.study.Outputs;
import dev.sluice.study.Params;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The open batches: it numbers them, gives them seeds, hands out their samples and takes the
 * values.
 */
public final class Workload implements Persistent {
  private final Space space;
  private final Outputs outputs;
  private final Seeds seeds;
  private final boolean commonSeeds;
  private final NavigableMap<Long, OpenBatch> open = new TreeMap<>();
  private long nextBatch;
  private long nextSeed;
  private long missing;
  private long firstUnclaimed;
  private @Nullable OpenBatch ending;
  private @Nullable OpenBatch check;

  Workload(Study study, Space space, long nextBatch, long nextSeed) {
    this.space = space;
    this.nextBatch = nextBatch;
    this.nextSeed = nextSeed;
    outputs = new Outputs(study);
    seeds = new Seeds(study.seed());
    commonSeeds = study.commonSeeds();
  }

  /** How many samples the study is waiting for. */
  public long missing() {
    return ending == null ? missing : ending.missing();
  }

  /** How many numbers the open batches' points have in all. */
  public long openNumbers() {
    return open.values().stream()
        .flatMap(batch -> batch.asked().points().stream())
        .mapToLong(point -> point.params().length)
        .sum();
  }

  /** Up to {@code most} samples that nobody has been given, oldest first, or null. */
  public @Nullable Chunk claim(int most) {
    if (ending != null) {
      return ending.claim(most);
    }
    for (var next = open.ceilingEntry(firstUnclaimed);
        next != null;
        next = open.ceilingEntry(firstUnclaimed)) {
      OpenBatch batch = next.getValue();
      Chunk chunk = batch.claim(most);
      if (chunk != null || !batch.isAllClaimed()) {
        return chunk;
      }
      firstUnclaimed = batch.asked().batch() + 1;
    }
    return null;
  }

  /**
   * Whether the chunk belongs to an open batch. The methods that take a chunk need this to hold.
   */
  public boolean isOpen(Chunk chunk) {
    OpenBatch batch = open.get(chunk.batch());
    return batch != null && batch.holds(chunk);
  }

  public Params params(Chunk chunk) {
    return space.params(point(chunk).params());
  }

  public int[] seeds(Chunk chunk) {
    return seeds.from(point(chunk).firstSeed() + chunk.firstReplicate(), chunk.count());
  }

  /**
   * The records for those of a chunk's samples that are news. The first result of a sample wins.
   */
  public List<LogRecord.Sampled> news(Chunk chunk, Samples samples, String error) {
    OpenBatch batch = batch(chunk.batch());
    List<LogRecord.Sampled> news = new ArrayList<>(1);
    for (int end = 0; end < chunk.count(); end++) {
      int first = end;
      while (end < chunk.count() && batch.isMissing(chunk.point(), chunk.firstReplicate() + end)) {
        end++;
      }
      if (end > first) {
        Samples part = samples.slice(first, end);
        news.add(
            new LogRecord.Sampled(
                chunk.batch(),
                chunk.point(),
                chunk.firstReplicate() + first,
                part,
                part.isComplete() ? "" : error));
      }
    }
    return news;
  }

  /** Whether any of the chunk's samples is still needed. */
  public boolean needs(Chunk chunk) {
    return isOpen(chunk)
        && IntStream.range(0, chunk.count())
            .anyMatch(
                i -> batch(chunk.batch()).isMissing(chunk.point(), chunk.firstReplicate() + i));
  }

  /** How many recorded samples have overtaken an earlier one that is still missing. */
  public long recordedOutOfOrder() {
    OpenBatch oldest = oldest();
    return open.values().stream()
        .mapToLong(
            it -> it.equals(oldest) ? it.recordedAfterGap() : it.batch().samples() - it.missing())
        .sum();
  }

  /** Whether the open measurement has this many samples of the recommendation. */
  public boolean hasMeasured(int samples) {
    return ending != null && ending.asked().measurement() && ending.samples(0).count() >= samples;
  }

  /**
   * Opens a batch. A solver's points are in its coordinates, and all others in the user's units.
   */
  LogRecord.Asked open(Batch batch, Purpose purpose) {
    List<LogRecord.Point> points = new ArrayList<>(batch.probes().size());
    for (Probe probe : batch.probes()) {
      boolean shares = commonSeeds && probe.hasPartner();
      long firstSeed = shares ? points.get(probe.partner()).firstSeed() : nextSeed;
      nextSeed += shares ? 0 : probe.replicates();
      double[] params = purpose == Purpose.SEARCH ? space.values(probe.x()) : probe.x();
      points.add(new LogRecord.Point(params, probe.replicates(), firstSeed));
    }
    LogRecord.Asked asked =
        new LogRecord.Asked(nextBatch++, purpose == Purpose.MEASUREMENT, points);
    add(new OpenBatch(asked, batch, purpose, outputs));
    return asked;
  }

  OpenBatch record(LogRecord.Sampled sampled) {
    Chunk chunk =
        new Chunk(
            sampled.batch(), sampled.point(), sampled.firstReplicate(), sampled.samples().count());
    if (!isOpen(chunk) || sampled.samples().width() != outputs.width()) {
      throw new IllegalArgumentException("nobody asked for " + chunk);
    }
    OpenBatch batch = batch(sampled.batch());
    batch.record(sampled);
    missing -= chunk.count();
    return batch;
  }

  @Nullable OpenBatch oldest() {
    return open.isEmpty() ? null : open.firstEntry().getValue();
  }

  /** The open round of the final race, or the open measurement. */
  @Nullable OpenBatch ending() {
    return ending;
  }

  @Nullable OpenBatch check() {
    return check;
  }

  void close(OpenBatch batch) {
    open.remove(batch.asked().batch());
    missing -= batch.missing();
    if (batch.purpose() == Purpose.CHECK) {
      check = null;
    } else if (batch.purpose().isFinal()) {
      ending = null;
      // What the clock cut short was withdrawn from the evaluators.
      open.values().forEach(OpenBatch::unclaim);
      firstUnclaimed = 0;
    }
  }

  @Override
  public void persist(Archive archive) {
    nextBatch = archive.whole(nextBatch);
    nextSeed = archive.whole(nextSeed);
    int count = archive.whole(open.size());
    if (archive.isRestoring()) {
      for (int i = 0; i < count; i++) {
        LogRecord.Asked asked = (LogRecord.Asked) LogCodec.decode(archive.bytes(new byte[0]));
        Purpose purpose = asked.measurement() ? Purpose.MEASUREMENT : Purpose.SEARCH;
        purpose = archive.hasVersion(2) ? archive.choice(purpose) : purpose;
        OpenBatch batch =
            new OpenBatch(asked, new Batch(probes(archive, List.of())), purpose, outputs);
        batch.persist(archive);
        add(batch);
      }
    } else {
      for (OpenBatch batch : open.values()) {
        archive.bytes(LogCodec.encode(batch.asked()));
        archive.choice(batch.purpose());
        probes(archive, batch.batch().probes());
        batch.persist(archive);
      }
    }
  }

  private static List<Probe> probes(Archive archive, List<Probe> given) {
    List<Probe> probes = new ArrayList<>(given);
    Probe.persist(archive, probes);
    return probes;
  }

  private void add(OpenBatch batch) {
    open.put(batch.asked().batch(), batch);
    missing += batch.missing();
    if (batch.purpose() == Purpose.CHECK) {
      check = batch;
    } else if (batch.purpose().isFinal()) {
      ending = batch;
    }
  }

  private OpenBatch batch(long index) {
    return requireNonNull(open.get(index));
  }

  private LogRecord.Point point(Chunk chunk) {
    return batch(chunk.batch()).asked().points().get(chunk.point());
  }
}
