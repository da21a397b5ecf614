package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FileFaults;
import dev.sluice.study.CandidatePoint;
import dev.sluice.study.CandidateReader;
import dev.sluice.study.Study;
import dev.sluice.study.StudyLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the points that {@code sluice compare} is given. Each is named as it was typed. */
final class ComparedPoints {
  private static final int LONGEST_NAME = 90;

  private ComparedPoints() {}

  static List<CandidatePoint> read(List<String> words, Study study) {
    List<CandidatePoint> candidates = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String word : words) {
      String stem =
          word.length() > LONGEST_NAME ? "…" + word.substring(word.length() - LONGEST_NAME) : word;
      String name = stem;
      for (int copy = 2; !names.add(name); copy++) {
        name = stem + " (" + copy + ")";
      }
      candidates.add(new CandidatePoint(name, elements(word, study)));
    }
    return candidates;
  }

  private static List<Double> elements(String word, Study study) {
    if (word.equals("start")) {
      return Arrays.stream(study.start()).boxed().toList();
    }
    Path path = Path.of(word);
    Path file = Files.isDirectory(path) ? path.resolve("result.json") : path;
    if (!Files.exists(file)) {
      throw new BadInputException(
          Files.isDirectory(path)
              ? word + " has no result.json; finish or stop its run first"
              : word
                  + ": there is no such file or folder. A point is start, a run's folder, or a file of parameters.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return CandidateReader.parse(in.readNBytes(StudyLimits.BYTES + 1), file.toString(), study)
          .elements();
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read it: " + FileFaults.reason(e), e);
    }
  }
}
