package dev.sluice.log;

import dev.sluice.common.BadInputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * A journal's framing. After the file's header, each record is its length, a checksum of that
 * length, a checksum of the record, and the record.
 */
final class JournalFrames {
  static final int VERSION = 1;
  static final byte[] FILE_HEADER =
      ("sluice journal " + VERSION + "\n").getBytes(StandardCharsets.US_ASCII);
  static final int OVERHEAD = 3 * Integer.BYTES;

  private static final int READ_BUFFER = 1 << 16;

  private JournalFrames() {}

  static void put(ByteBuffer out, byte[] record) {
    out.putInt(record.length)
        .putInt(lengthChecksum(record.length))
        .putInt(checksum(record))
        .put(record);
  }

  static int checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  /**
   * Reads the records from a position, 0 for the file's start, and returns where the last whole one
   * ends. What follows that is a torn write. Damage that whole records follow is a {@link
   * BadInputException}.
   */
  static long read(Path file, long from, Consumer<LogRecord> records) throws IOException {
    long size = Files.size(file);
    try (DataInputStream in = open(file, from)) {
      long position = from;
      if (from == 0) {
        byte[] header = in.readNBytes(FILE_HEADER.length);
        checkHeader(file, header);
        if (header.length < FILE_HEADER.length) {
          return 0;
        }
        position = header.length;
      }
      while (size - position >= OVERHEAD) {
        int length = in.readInt();
        boolean framed = in.readInt() == lengthChecksum(length) && length >= 0;
        int expected = in.readInt();
        if (framed && length > size - position - OVERHEAD) {
          break;
        }
        byte[] record = in.readNBytes(framed ? length : 0);
        if (!framed || checksum(record) != expected) {
          if (hasFrameAfter(file, position, size)) {
            throw new BadInputException(
                file
                    + " is damaged at byte "
                    + position
                    + ". Nothing was changed. Restore it from a copy, or cut it to that length to go on from there.");
          }
          break;
        }
        records.accept(LogCodec.decode(record));
        position += OVERHEAD + length;
      }
      return position;
    }
  }

  private static void checkHeader(Path file, byte[] header) {
    if (!Arrays.equals(header, Arrays.copyOf(FILE_HEADER, header.length))) {
      boolean ours =
          new String(header, StandardCharsets.US_ASCII).matches("sluice journal \\d+\n?");
      throw new BadInputException(
          file
              + (ours
                  ? " was written by a later release, and this one reads format " + VERSION
                  : " is damaged at its start, or is not a Sluice journal")
              + ". Nothing was changed.");
    }
  }

  private static boolean hasFrameAfter(Path file, long position, long size) throws IOException {
    try (DataInputStream in = open(file, position + 1)) {
      long window = 0;
      for (long next = position + 1; next < size; next++) {
        window = window << Byte.SIZE | in.readUnsignedByte();
        int length = (int) (window >>> Integer.SIZE);
        if (length > 0 && length < size - next && (int) window == lengthChecksum(length)) {
          return true;
        }
      }
      return false;
    }
  }

  private static DataInputStream open(Path file, long position) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(
            Channels.newInputStream(FileChannel.open(file).position(position)), READ_BUFFER));
  }

  private static int lengthChecksum(int length) {
    return checksum(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
  }
}
