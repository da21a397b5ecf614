package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One Kafka record of a study's log. An entry of any size is cut into pieces that fit any cluster's
 * record size limit. Stored as the format's version, a byte of flags, and the data.
 *
 * @param snapshot whether the entry is a snapshot, and not a group of records
 */
record Piece(boolean snapshot, boolean first, boolean last, byte[] data) {
  static final int MOST_DATA = 256 << 10;

  private static final byte VERSION = 1;
  private static final int HEADER = 2;
  private static final int SNAPSHOT = 1;
  private static final int FIRST = 2;
  private static final int LAST = 4;

  /** Each piece is copied out of the entry only when it is asked for. */
  static List<Piece> cut(boolean snapshot, byte[] entry) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return 1 + Math.max(0, entry.length - 1) / MOST_DATA;
      }

      @Override
      public Piece get(int index) {
        int from = Objects.checkIndex(index, size()) * MOST_DATA;
        int to = from + Math.min(entry.length - from, MOST_DATA);
        return new Piece(
            snapshot, from == 0, to == entry.length, Arrays.copyOfRange(entry, from, to));
      }
    };
  }

  byte[] encode() {
    int flags = (snapshot ? SNAPSHOT : 0) | (first ? FIRST : 0) | (last ? LAST : 0);
    return ByteBuffer.allocate(HEADER + data.length)
        .put(VERSION)
        .put((byte) flags)
        .put(data)
        .array();
  }

  static Piece decode(byte @Nullable [] value) {
    if (value == null || value.length < HEADER) {
      throw new BadInputException("a record of the study's log is damaged");
    }
    if (value[0] != VERSION) {
      throw new BadInputException(
          "the study's log was written by a later release: it has format "
              + value[0]
              + ", and this release reads format "
              + VERSION);
    }
    return new Piece(
        (value[1] & SNAPSHOT) != 0,
        (value[1] & FIRST) != 0,
        (value[1] & LAST) != 0,
        Arrays.copyOfRange(value, HEADER, value.length));
  }
}
