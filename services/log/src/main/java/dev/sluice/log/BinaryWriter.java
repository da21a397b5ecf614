package dev.sluice.log;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes the log's fields: big-endian, with a 32-bit length before each list and text. Stored data
 * depends on this layout, so it never changes.
 */
final class BinaryWriter {
  /** Every sample passes here, and a ByteBuffer is slow until it has been fully compiled. */
  private byte[] buffer = new byte[64];

  private int length;

  BinaryWriter int32(int value) {
    int at = reserve(Integer.BYTES);
    for (int i = 0; i < Integer.BYTES; i++) {
      buffer[at + i] = (byte) (value >>> (24 - 8 * i));
    }
    return this;
  }

  BinaryWriter int64(long value) {
    return int32((int) (value >>> Integer.SIZE)).int32((int) value);
  }

  BinaryWriter flag(boolean value) {
    return int32(value ? 1 : 0);
  }

  BinaryWriter number(double value) {
    return int64(Double.doubleToLongBits(value));
  }

  BinaryWriter numbers(double[] values) {
    int32(values.length);
    for (double value : values) {
      number(value);
    }
    return this;
  }

  BinaryWriter bytes(byte[] values) {
    int32(values.length);
    int at = reserve(values.length);
    System.arraycopy(values, 0, buffer, at, values.length);
    return this;
  }

  BinaryWriter text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  <T> BinaryWriter list(List<T> items, Consumer<T> writeItem) {
    int32(items.size());
    items.forEach(writeItem);
    return this;
  }

  /**
   * Makes room for exactly so many more bytes, which spares a large record the copies of growing.
   */
  BinaryWriter expect(long bytes) {
    buffer = Arrays.copyOf(buffer, Math.toIntExact(length + bytes));
    return this;
  }

  byte[] toBytes() {
    return length == buffer.length ? buffer : Arrays.copyOf(buffer, length);
  }

  /** Returns where the bytes go. */
  private int reserve(int bytes) {
    if (buffer.length - length < bytes) {
      buffer = Arrays.copyOf(buffer, 2 * length + bytes);
    }
    length += bytes;
    return length - bytes;
  }
}
