package dev.sluice.log;

import dev.sluice.common.BadInputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads what {@link BinaryWriter} wrote. */
final class BinaryReader {
  private final ByteBuffer buffer;

  private BinaryReader(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes);
  }

  /**
   * Throws a {@link BadInputException} that names {@code what}, unless the reader takes exactly
   * these bytes.
   */
  static <T> T readAll(byte[] bytes, String what, Function<BinaryReader, T> reader) {
    BinaryReader in = new BinaryReader(bytes);
    T read;
    try {
      read = reader.apply(in);
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw new BadInputException(what + " is damaged", e);
    }
    if (in.buffer.hasRemaining()) {
      throw new BadInputException(what + " is damaged");
    }
    return read;
  }

  /** Refuses a format that this release does not know, and returns any other. */
  static int knownVersion(int version, int latest, String what) {
    if (version > latest) {
      throw new BadInputException(
          what
              + " was written by a later release: it has format "
              + version
              + ", and this release reads up to format "
              + latest);
    }
    if (version < 1) {
      throw new IllegalArgumentException("there is no format " + version);
    }
    return version;
  }

  int int32() {
    return buffer.getInt();
  }

  long int64() {
    return buffer.getLong();
  }

  boolean flag() {
    return int32() != 0;
  }

  double number() {
    return buffer.getDouble();
  }

  double[] numbers() {
    double[] values = new double[length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  byte[] bytes() {
    byte[] values = new byte[length()];
    buffer.get(values);
    return values;
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  <T> List<T> list(Supplier<T> readItem) {
    List<T> items = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      items.add(readItem.get());
    }
    return items;
  }

  /** A count of things that follow, which damage cannot make huge. */
  private int length() {
    int length = int32();
    if (length < 0 || length > buffer.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }
}
