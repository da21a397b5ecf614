package dev.sluice.optimizer.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Saves or restores state, bit for bit. Each method writes its argument and returns it, or ignores
 * it and returns what was written in its place.
 */
public abstract sealed class Archive permits Archive.Counting, Archive.Saving, Archive.Restoring {

  public static byte[] save(Persistent state) {
    return save(state, 64);
  }

  /** The same. Given the state's {@link #size}, it makes one array and no copy. */
  public static byte[] save(Persistent state, int size) {
    Saving saving = new Saving(size);
    state.persist(saving);
    return saving.length == saving.buffer.length
        ? saving.buffer
        : Arrays.copyOf(saving.buffer, saving.length);
  }

  /** How many bytes {@link #save} would give. */
  public static long size(Persistent state) {
    Counting counting = new Counting();
    state.persist(counting);
    return counting.size;
  }

  /** Restores saved state, or throws {@link IllegalArgumentException} if the bytes do not fit. */
  public static void restore(Persistent state, byte[] saved) {
    restore(state, saved, Integer.MAX_VALUE);
  }

  /** The same, for state from a snapshot of this version. */
  public static void restore(Persistent state, byte[] saved, int version) {
    Restoring restoring = new Restoring(ByteBuffer.wrap(saved), version);
    try {
      state.persist(restoring);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | ArithmeticException e) {
      throw new IllegalArgumentException("the saved state has another shape", e);
    }
    if (restoring.buffer.hasRemaining()) {
      throw new IllegalArgumentException("the saved state is longer than expected");
    }
  }

  /** Whether values are being read, so that derived fields must be computed again. */
  public final boolean isRestoring() {
    return this instanceof Restoring;
  }

  /**
   * Whether the archive has the fields that came with this version of the snapshot. Saving writes
   * them all.
   */
  public final boolean hasVersion(int version) {
    return !(this instanceof Restoring restoring) || restoring.version >= version;
  }

  public abstract long whole(long value);

  public abstract int whole(int value);

  public abstract double[] vector(double[] values);

  public abstract byte[] bytes(byte[] values);

  /** A count of things that follow, which a damaged archive cannot make huge. */
  abstract int length(int value);

  public final double number(double value) {
    return Double.longBitsToDouble(whole(Double.doubleToLongBits(value)));
  }

  public final boolean flag(boolean value) {
    return whole(value ? 1 : 0) != 0;
  }

  public final String text(String value) {
    return new String(bytes(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
  }

  public final <E extends Enum<E>> E choice(E value) {
    return Enum.valueOf(value.getDeclaringClass(), text(value.name()));
  }

  public final double[][] matrix(double[][] rows) {
    int size = length(rows.length);
    double[][] passed = isRestoring() ? new double[size][0] : rows;
    for (int i = 0; i < passed.length; i++) {
      passed[i] = vector(passed[i]);
    }
    return passed;
  }

  /**
   * Passes a collection through, in place.
   *
   * @param blank makes the element that {@code pass} gets when restoring
   * @param pass passes one element through this archive and returns it
   */
  public final <T> void each(Collection<T> items, Supplier<T> blank, UnaryOperator<T> pass) {
    int size = length(items.size());
    if (isRestoring()) {
      items.clear();
      for (int i = 0; i < size; i++) {
        items.add(pass.apply(blank.get()));
      }
    } else {
      for (T item : items) {
        T unused = pass.apply(item);
      }
    }
  }

  /** Passes through a part that may be absent. */
  public final <T extends Persistent> @Nullable T optional(@Nullable T part, Supplier<T> blank) {
    if (!flag(part != null)) {
      return null;
    }
    T present = part == null || isRestoring() ? blank.get() : part;
    present.persist(this);
    return present;
  }

  static final class Counting extends Archive {
    private long size;

    @Override
    public long whole(long value) {
      size += Long.BYTES;
      return value;
    }

    @Override
    public int whole(int value) {
      size += Integer.BYTES;
      return value;
    }

    @Override
    public double[] vector(double[] values) {
      size += Integer.BYTES + (long) Double.BYTES * values.length;
      return values;
    }

    @Override
    public byte[] bytes(byte[] values) {
      size += Integer.BYTES + (long) values.length;
      return values;
    }

    @Override
    int length(int value) {
      return whole(value);
    }
  }

  /** Every sample passes here, and a ByteBuffer is slow until it has been fully compiled. */
  static final class Saving extends Archive {
    private byte[] buffer;
    private int length;

    Saving(int capacity) {
      buffer = new byte[capacity];
    }

    @Override
    public long whole(long value) {
      whole((int) (value >>> Integer.SIZE));
      whole((int) value);
      return value;
    }

    @Override
    public int whole(int value) {
      int at = reserve(Integer.BYTES);
      buffer[at] = (byte) (value >>> 24);
      buffer[at + 1] = (byte) (value >>> 16);
      buffer[at + 2] = (byte) (value >>> 8);
      buffer[at + 3] = (byte) value;
      return value;
    }

    @Override
    public double[] vector(double[] values) {
      whole(values.length);
      for (double value : values) {
        whole(Double.doubleToLongBits(value));
      }
      return values;
    }

    @Override
    public byte[] bytes(byte[] values) {
      whole(values.length);
      int at = reserve(values.length);
      System.arraycopy(values, 0, buffer, at, values.length);
      return values;
    }

    @Override
    int length(int value) {
      return whole(value);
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

  static final class Restoring extends Archive {
    private final ByteBuffer buffer;
    private final int version;

    private Restoring(ByteBuffer buffer, int version) {
      this.version = version;
      this.buffer = buffer;
    }

    @Override
    public long whole(long ignored) {
      return buffer.getLong();
    }

    @Override
    public int whole(int ignored) {
      return buffer.getInt();
    }

    @Override
    public double[] vector(double[] ignored) {
      double[] values = new double[length(0)];
      for (int i = 0; i < values.length; i++) {
        values[i] = buffer.getDouble();
      }
      return values;
    }

    @Override
    public byte[] bytes(byte[] ignored) {
      byte[] values = new byte[length(0)];
      buffer.get(values);
      return values;
    }

    @Override
    int length(int ignored) {
      int length = buffer.getInt();
      if (length < 0 || length > buffer.remaining()) {
        throw new BufferUnderflowException();
      }
      return length;
    }
  }
}
