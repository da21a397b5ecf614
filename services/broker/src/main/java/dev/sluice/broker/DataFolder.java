package dev.sluice.broker;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;

/** Where a broker keeps its topics. One broker at a time holds it. */
final class DataFolder implements AutoCloseable {
  /** The same for every folder, so that a restart needs no record of it. */
  private static final String CLUSTER_ID = "c2x1aWNlLWVtYmVkZGVkLg";

  private final Path root;
  private final FileChannel lock;
  private final boolean temporary;

  private DataFolder(Path root, FileChannel lock, boolean temporary) {
    this.root = root;
    this.lock = lock;
    this.temporary = temporary;
  }

  static DataFolder temporary() {
    try {
      Path root = Files.createTempDirectory("sluice-broker-");
      return new DataFolder(root, lock(root), true);
    } catch (IOException e) {
      throw new FailureException(
          "cannot make a temporary folder for the broker: " + FileFaults.reason(e), e);
    }
  }

  static DataFolder open(Path root) {
    if (root.toAbsolutePath().toString().contains(",")) {
      throw new BadInputException("Kafka cannot use a folder with a comma in its path: " + root);
    }
    try {
      return new DataFolder(root, lock(Files.createDirectories(root)), false);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(root + " is not a folder", e);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep the broker's data in " + root + ": " + FileFaults.reason(e), e);
    }
  }

  /** A folder of its own, because Kafka refuses to start beside anything that is not a topic. */
  Path logs() {
    return root.resolve("kafka").toAbsolutePath();
  }

  /** Prepares a new folder, and leaves a used one as it is. */
  void format(int node) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
        .setNodeId(node)
        .setClusterId(CLUSTER_ID)
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(logs().toString())
        .addDirectory(logs().toString())
        .setIgnoreFormatted(true)
        .run();
  }

  @Override
  public void close() {
    try {
      lock.close();
      if (temporary) {
        Utils.delete(root.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FileChannel lock(Path root) throws IOException {
    FileChannel file =
        FileChannel.open(
            root.resolve("broker.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean held;
    try {
      held = file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      held = false;
    }
    if (!held) {
      file.close();
      throw new BadInputException("another broker is using " + root);
    }
    return file;
  }
}
