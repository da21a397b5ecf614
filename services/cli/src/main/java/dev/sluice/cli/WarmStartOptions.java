package dev.sluice.cli;

import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --from}, and what a command says about a warm start. */
final class WarmStartOptions {
  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Begin with the evaluations of this run, or of a CSV file. May be repeated.")
  List<Path> from = new ArrayList<>();

  /** The study in a file, with these sources added. */
  Study read(Path file) {
    return WarmStarts.adding(
        StudyFiles.read(file), Objects.requireNonNull(file.toAbsolutePath().getParent()), from);
  }

  /** Reads the sources, and says what came of them before anything is spent. */
  static Study load(Study study) {
    Study loaded = WarmStarts.load(study);
    loaded.warmStart().numbers().notes().forEach(System.err::println);
    return loaded;
  }

  /** The command that begins anew from a run. */
  String commandFrom(Path file, Path run) {
    StringBuilder command = new StringBuilder("sluice run ").append(quoted(file));
    Stream.concat(from.stream(), Stream.of(run))
        .distinct()
        .forEach(source -> command.append(" --from ").append(quoted(source)));
    return command.toString();
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\p{L}\\p{N}_./:=+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
