package dev.sluice.evaluator.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder in which one worker's programs start: the study's, or a copy of it. */
public final class Workspace implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Workspace.class);
  private static final String PREFIX = "sluice-worker-";
  private static final Set<String> RUN_FILES = Set.of("journal", "snapshot", "lock");

  private final Path original;
  private final boolean isolate;
  private @Nullable Path copy;

  public Workspace(Path original, boolean isolate) {
    this.original = original.toAbsolutePath();
    this.isolate = isolate;
  }

  /** Makes the copy when it is first needed. */
  public Path folder() throws IOException {
    if (!isolate) {
      return original;
    }
    if (copy == null) {
      Path made = Files.createTempDirectory(PREFIX);
      try {
        Path root = original.toRealPath();
        copyContents(root, made, root);
      } catch (IOException e) {
        delete(made);
        throw new IOException("isolate cannot copy " + original + " (" + e + ")", e);
      }
      copy = made;
    }
    return copy;
  }

  /**
   * Where a file of the folder is, with the links on the way to it resolved. Missing folders are
   * made.
   *
   * @throws IOException if a link leads out of the folder
   */
  public Path inside(String relative) throws IOException {
    Path root = folder().toRealPath();
    Path path = root;
    for (Path part : Path.of(relative)) {
      if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectory(path);
      }
      if (!path.toRealPath().startsWith(root)) {
        throw new IOException("a link leads out of the worker's folder");
      }
      path = path.toRealPath().resolve(part);
    }
    return path;
  }

  @Override
  public void close() {
    if (copy != null) {
      delete(copy);
    }
  }

  private static void copyContents(Path from, Path to, Path root) throws IOException {
    // Merely opening a run's lock would release it, and no simulator needs the journal.
    boolean holdsARun = Files.exists(from.resolve("journal")) && Files.exists(from.resolve("lock"));
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            from, entry -> !(holdsARun && RUN_FILES.contains(entry.getFileName().toString())))) {
      for (Path entry : entries) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException();
        }
        try {
          copyEntry(entry, to.resolve(entry.getFileName()), root);
        } catch (NoSuchFileException vanished) {
          LOG.debug("{} vanished while it was copied", entry);
        }
      }
    }
  }

  private static void copyEntry(Path entry, Path target, Path root) throws IOException {
    String name = entry.getFileName().toString();
    if (Files.isSymbolicLink(entry)) {
      Path pointsTo = entry.resolveSibling(Files.readSymbolicLink(entry)).normalize();
      Files.createSymbolicLink(
          target,
          pointsTo.startsWith(root)
              ? Path.of(".").resolve(requireNonNull(entry.getParent()).relativize(pointsTo))
              : pointsTo);
    } else if (Files.isRegularFile(entry)) {
      Files.copy(entry, target, StandardCopyOption.COPY_ATTRIBUTES);
    } else if (name.equals(".git") || Files.exists(entry.resolve("pyvenv.cfg"))) {
      // Large, and not written to by a simulator.
      Files.createSymbolicLink(target, entry);
    } else if (Files.isDirectory(entry)
        && !name.startsWith(PREFIX)
        && !name.equals("sluice-runs")) {
      copyContents(entry, Files.createDirectory(target), root);
    }
  }

  private static void delete(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        try (Stream<Path> entries = Files.list(path)) {
          entries.forEach(Workspace::delete);
        }
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      LOG.warn("Could not delete {}: {}", path, e.toString());
    }
  }
}
