package dev.sluice.evaluator.check;

import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** When each file of a folder was last written. A huge folder is seen only in part. */
record FolderState(Map<Path, FileTime> written) {
  private static final int MAX_DEPTH = 3;
  private static final int MAX_FILES = 20_000;
  private static final Set<String> NOT_DATA = Set.of(".git", "__pycache__", "sluice-runs");

  static FolderState of(Path folder) {
    Map<Path, FileTime> written = new TreeMap<>();
    try {
      Path root = folder.toRealPath();
      Files.walkFileTree(
          root,
          Set.of(),
          MAX_DEPTH,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes unused) {
              return NOT_DATA.contains(String.valueOf(inner.getFileName()))
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile()) {
                written.put(root.relativize(file), attributes.lastModifiedTime());
              }
              return written.size() < MAX_FILES
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.TERMINATE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path unreadable, IOException unused) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new FailureException("cannot read the study's folder: " + FileFaults.reason(e), e);
    }
    return new FolderState(written);
  }

  /** The files that have been made or written since. */
  List<Path> writtenSince(FolderState before) {
    return written.keySet().stream()
        .filter(file -> !Objects.equals(written.get(file), before.written.get(file)))
        .toList();
  }

  /** The files that were there before and have been written since. */
  List<Path> rewrittenSince(FolderState before) {
    return writtenSince(before).stream().filter(before.written::containsKey).toList();
  }
}
