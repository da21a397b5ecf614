package dev.sluice.log;

import dev.sluice.common.WholeFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A saved state, and the part of the journal that it stands for.
 *
 * @param journalChecksum of the journal's first {@code journalLength} bytes
 */
record SnapshotFile(long journalLength, int journalChecksum, byte[] state) {
  private static final byte[] HEADER = "sluice snapshot 1\n".getBytes(StandardCharsets.US_ASCII);
  private static final int OVERHEAD = HEADER.length + Long.BYTES + 2 * Integer.BYTES;

  /** Null if it is missing or unusable. The journal alone is enough then. */
  static @Nullable SnapshotFile read(Path file) throws IOException {
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    if (bytes.length < OVERHEAD || !Arrays.equals(HEADER, Arrays.copyOf(bytes, HEADER.length))) {
      return null;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(HEADER.length);
    long journalLength = in.getLong();
    int journalChecksum = in.getInt();
    int stateChecksum = in.getInt();
    byte[] state = Arrays.copyOfRange(bytes, OVERHEAD, bytes.length);
    return journalLength > 0 && JournalFrames.checksum(state) == stateChecksum
        ? new SnapshotFile(journalLength, journalChecksum, state)
        : null;
  }

  void write(Path file) throws IOException {
    WholeFile.write(
        file,
        ByteBuffer.allocate(OVERHEAD + state.length)
            .put(HEADER)
            .putLong(journalLength)
            .putInt(journalChecksum)
            .putInt(JournalFrames.checksum(state))
            .put(state)
            .array());
  }
}
