package dev.sluice.study;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code warmStart}: first its paths, and once they are read, their numbers.
 *
 * @param sources run folders and CSV files
 * @param folder where their paths start. No text can set it, and without it nothing is opened, so a
 *     study that arrives over HTTP or Kafka reads no file.
 * @param loaded null until the sources have been read
 */
public record WarmStart(List<String> sources, @Nullable Path folder, @Nullable Loaded loaded) {
  public static final WarmStart NONE = new WarmStart(List.of(), null, null);

  /**
   * What the sources held, fitted to the study.
   *
   * @param firstSeed the counter at which the study's seeds begin, clear of those that the sources
   *     used
   * @param notes what was used, and what was assumed
   */
  public record Loaded(List<EarlierPoint> points, long firstSeed, List<String> notes) {
    static final Loaded NOTHING = new Loaded(List.of(), 0, List.of());
  }

  /** Whether it has sources that have not been read. */
  public boolean isPending() {
    return loaded == null && !sources.isEmpty();
  }

  /** Empty until the sources have been read. */
  public Loaded numbers() {
    return loaded == null ? Loaded.NOTHING : loaded;
  }

  /** Allows the sources to be read, from this folder. */
  public WarmStart in(Path start) {
    return isPending() ? new WarmStart(sources, start.toAbsolutePath(), null) : this;
  }

  /**
   * Whether a run that began from {@code recorded} may go on under this. It keeps what it recorded.
   */
  boolean continues(WarmStart recorded) {
    return equals(NONE) || fileNames().equals(recorded.fileNames());
  }

  /** A run may be resumed from another folder, or on another machine. */
  private List<String> fileNames() {
    return sources.stream()
        .map(source -> source.replaceAll("[/\\\\]+$", "").replaceAll("(?s).*[/\\\\]", ""))
        .toList();
  }
}
