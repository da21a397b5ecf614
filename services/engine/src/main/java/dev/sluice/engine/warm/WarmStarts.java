package dev.sluice.engine.warm;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FileFaults;
import dev.sluice.study.EarlierPoint;
import dev.sluice.study.Study;
import dev.sluice.study.WarmStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the run folders and CSV files that a study names. */
public final class WarmStarts {
  public static final String NO_PATHS =
      "warmStart names paths, but the service opens none. Use 'sluice submit', which sends their numbers.";

  /** As text, they then fit the body of a request to the service. */
  private static final int MOST_NUMBERS = 40_000;

  private WarmStarts() {}

  /** Adds sources, whose paths start at the working folder. */
  public static Study adding(Study study, Path studyFolder, List<Path> more) {
    if (more.isEmpty()) {
      return study;
    }
    if (study.warmStart().loaded() != null) {
      throw new BadInputException(
          "the study's warmStart holds numbers already, so no source can be added");
    }
    Path folder = studyFolder.toAbsolutePath().normalize();
    List<String> sources = new ArrayList<>(study.warmStart().sources());
    for (Path given : more) {
      Path path = given.toAbsolutePath().normalize();
      // Climbing out of the folder would go astray if that is a link.
      String source =
          (path.startsWith(folder) && !path.equals(folder) ? folder.relativize(path) : path)
              .toString();
      if (!sources.contains(source)) {
        sources.add(source);
      }
    }
    return study.withWarmStart(new WarmStart(sources, folder, null));
  }

  /**
   * The study with its sources' numbers in it, after which it needs no file.
   *
   * @throws BadInputException if a source cannot be read, or does not fit the study
   */
  public static Study load(Study study) {
    WarmStart given = study.warmStart();
    if (!given.isPending()) {
      return study;
    }
    Path folder = given.folder();
    if (folder == null) {
      throw new BadInputException(NO_PATHS);
    }
    PointPool pool = new PointPool(study, MOST_NUMBERS);
    UsedSeeds seeds = new UsedSeeds(study.seed());
    List<String> notes = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (String source : given.sources()) {
      try {
        Path path = folder.resolve(source).toRealPath();
        if (seen.add(path)) {
          PointMapping mapping = new PointMapping(study, pool);
          if (Files.isDirectory(path)) {
            RunEvaluations.read(path, study, mapping, seeds);
          } else {
            CsvEvaluations.read(path, study, mapping, seeds);
          }
          notes.add(plain("Warm start from " + source + ": " + mapping.report()));
        }
      } catch (IOException e) {
        throw refusal(source, "cannot read it: " + FileFaults.reason(e), e);
      } catch (BadInputException | InvalidPathException e) {
        throw refusal(source, String.valueOf(e.getMessage()), e);
      }
    }
    List<EarlierPoint> points = pool.points();
    if (pool.wasThinned()) {
      notes.add(
          "The warm start keeps "
              + points.size()
              + " of these points: the best, the latest, and a spread of the rest.");
    }
    return study.withWarmStart(
        new WarmStart(
            given.sources().stream().map(WarmStarts::plain).toList(),
            null,
            new WarmStart.Loaded(points, seeds.firstFree(), notes)));
  }

  private static BadInputException refusal(String source, String reason, Exception cause) {
    return new BadInputException(plain("warm start from " + source + ": " + reason), cause);
  }

  /**
   * A file's text must neither steer a terminal nor keep the recorded study from being read back.
   */
  private static String plain(String text) {
    return text.replaceAll("[\\p{C}\\x{FFFD}]", "?");
  }
}
