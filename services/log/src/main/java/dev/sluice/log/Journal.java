package dev.sluice.log;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.common.FileFaults;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * A study's log in a folder: the append-only file {@code journal}, and the last {@code snapshot}.
 */
public final class Journal implements StudyLog {
  /**
   * A commit survives the process. Surviving a power cut costs a wait for the disk, so that comes
   * this often.
   */
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final int BUFFER_BYTES = 1 << 18;
  private static final String FILE_NAME = "journal";

  private final Path folder;
  private final Path file;
  private final Path snapshotFile;
  private final FileChannel lock;
  private final FileChannel out;
  private final CRC32C checksum = new CRC32C();
  private final BackgroundWriter syncing = new BackgroundWriter();
  private final BackgroundWriter saving = new BackgroundWriter();
  private ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
  private long length;
  private boolean tailCut;
  private long lastSync = System.nanoTime();

  private Journal(Path folder, FileChannel lock) throws IOException {
    this.folder = folder;
    this.lock = lock;
    file = folder.resolve(FILE_NAME);
    snapshotFile = folder.resolve("snapshot");
    out =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /** Makes the folder if need be. Throws {@link BadInputException} if it is unusable, or in use. */
  public static Journal open(Path folder) {
    try {
      Files.createDirectories(folder);
      // The lock has a file of its own, because closing any handle of a file drops its POSIX locks.
      FileChannel lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        if (lock.tryLock() == null) {
          throw new OverlappingFileLockException();
        }
        return new Journal(folder, lock);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (OverlappingFileLockException e) {
      throw new BadInputException("another run is using " + folder, e);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep the run in " + folder + ": " + FileFaults.reason(e), e);
    }
  }

  /** Whether a run has been begun in this folder. */
  public static boolean existsIn(Path folder) {
    return folder.resolve(FILE_NAME).toFile().length() > 0;
  }

  /** Streams every record of a run, which may still be going. */
  public static void read(Path folder, Consumer<LogRecord> records) {
    Path file = folder.resolve(FILE_NAME);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          folder + " holds no run: there is no file '" + FILE_NAME + "' in it");
    }
    try {
      JournalFrames.read(file, 0, records);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + FileFaults.reason(e), e);
    }
  }

  @Override
  public void recover(Consumer<byte[]> snapshot, Consumer<LogRecord> records) {
    try {
      SnapshotFile saved = SnapshotFile.read(snapshotFile);
      // The checksum finds damage in the part that the snapshot spares us from replaying.
      if (saved != null
          && saved.journalLength() <= out.size()
          && checksumUpTo(saved.journalLength()) == saved.journalChecksum()) {
        snapshot.accept(saved.state());
      } else {
        checksum.reset();
        length = 0;
      }
      checksumUpTo(JournalFrames.read(file, length, records));
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + FileFaults.reason(e), e);
    }
  }

  @Override
  public void readAll(Consumer<LogRecord> records) {
    read(folder, records);
  }

  @Override
  public void append(LogRecord record) {
    byte[] bytes = LogCodec.encode(record);
    int needed = JournalFrames.FILE_HEADER.length + JournalFrames.OVERHEAD + bytes.length;
    if (pending.remaining() < needed) {
      commit();
      pending = pending.capacity() < needed ? ByteBuffer.allocate(needed) : pending;
    }
    if (length == 0 && pending.position() == 0) {
      pending.put(JournalFrames.FILE_HEADER);
    }
    JournalFrames.put(pending, bytes);
  }

  @Override
  public void commit() {
    try {
      if (!tailCut) {
        // A torn tail goes only now, so that a run that is refused changes nothing.
        out.truncate(length);
        tailCut = true;
      }
      checksum.update(pending.array(), 0, pending.position());
      for (pending.flip(); pending.hasRemaining(); ) {
        length += out.write(pending, length);
      }
      pending.clear();
      if (System.nanoTime() - lastSync > SYNC_NANOS) {
        syncing.start(this::sync);
        lastSync = System.nanoTime();
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  @Override
  public void snapshot(byte[] state) {
    SnapshotFile snapshot = new SnapshotFile(length, (int) checksum.getValue(), state);
    saving.start(() -> save(snapshot));
  }

  @Override
  public void close() {
    try (lock;
        out;
        syncing;
        saving) {
      if (tailCut && out.isOpen()) {
        out.force(false);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private void sync() {
    try {
      out.force(false);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private void save(SnapshotFile snapshot) {
    try {
      snapshot.write(snapshotFile);
    } catch (IOException e) {
      throw cannotWrite(snapshotFile, e);
    }
  }

  private int checksumUpTo(long end) throws IOException {
    while (length < end) {
      int count =
          out.read(pending.clear().limit((int) Math.min(pending.capacity(), end - length)), length);
      if (count < 0) {
        throw new EOFException("it became shorter");
      }
      checksum.update(pending.array(), 0, count);
      length += count;
    }
    pending.clear();
    return (int) checksum.getValue();
  }

  private static FailureException cannotWrite(Path path, IOException e) {
    return new FailureException(
        "cannot write "
            + path
            + ": "
            + FileFaults.reason(e)
            + ". What was recorded is safe: put that right, then resume with --out "
            + path.getParent(),
        e);
  }
}
