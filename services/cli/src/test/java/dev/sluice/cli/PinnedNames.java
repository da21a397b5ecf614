package dev.sluice.cli;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The promised names of one kind, one on each line. The file in {@code released} never changes; the
 * one in {@code added} lists what came since.
 */
record PinnedNames(Path released, Path added) {
  static final Path FOLDER = SluiceProcess.ROOT.resolve("services/cli/src/test/resources/surface");

  static PinnedNames of(String kind) {
    return new PinnedNames(
        FOLDER.resolve("released/" + kind + ".txt"), FOLDER.resolve("added/" + kind + ".txt"));
  }

  /** Fails if a listed name is gone, or a present one is not listed. */
  void assertAre(Collection<String> present) throws IOException {
    SortedSet<String> promised = lines(released);
    SortedSet<String> since = lines(added);
    String faults =
        section(
                "Programs rely on these released names, which are gone. Bring them back",
                without(promised, present))
            + section("These names in " + added + " are gone", without(since, present))
            + section(
                "These names are new. If they are meant to stay for good, add them to " + added,
                without(without(present, promised), since));
    if (!faults.isEmpty()) {
      fail(faults);
    }
  }

  private static SortedSet<String> lines(Path file) throws IOException {
    return new TreeSet<>(Files.readAllLines(file));
  }

  private static SortedSet<String> without(Collection<String> names, Collection<String> others) {
    SortedSet<String> rest = new TreeSet<>(names);
    rest.removeAll(others);
    return rest;
  }

  private static String section(String heading, SortedSet<String> names) {
    return names.isEmpty() ? "" : "\n" + heading + ":\n" + String.join("\n", names) + "\n";
  }
}
