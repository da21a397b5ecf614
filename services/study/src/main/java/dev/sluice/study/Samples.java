package dev.sluice.study;

import java.util.Arrays;

/**
 * Consecutive samples of one point. Each is a row with a cell for each output, and a study without
 * named outputs has rows of one cell.
 *
 * @param cells row after row, NaN where there is no value; nobody changes the array afterwards
 */
public record Samples(int width, double[] cells) {
  public Samples {
    if (width < 1 || cells.length % width != 0) {
      throw new IllegalArgumentException(cells.length + " cells do not make rows of " + width);
    }
  }

  /** Samples of one value each. */
  public static Samples of(double... values) {
    return new Samples(1, values);
  }

  public static Samples failed(int count, int width) {
    double[] cells = new double[count * width];
    Arrays.fill(cells, Double.NaN);
    return new Samples(width, cells);
  }

  public int count() {
    return width == 1 ? cells.length : cells.length / width;
  }

  public double get(int sample, int output) {
    return cells[sample * width + output];
  }

  public double[] column(int output) {
    double[] column = new double[count()];
    Arrays.setAll(column, sample -> get(sample, output));
    return column;
  }

  /** The samples from {@code from} up to, and without, {@code to}. */
  public Samples slice(int from, int to) {
    return from == 0 && to == count()
        ? this
        : new Samples(width, Arrays.copyOfRange(cells, from * width, to * width));
  }

  public Samples followedBy(Samples later) {
    double[] joined = Arrays.copyOf(cells, cells.length + later.cells.length);
    System.arraycopy(later.cells, 0, joined, cells.length, later.cells.length);
    return new Samples(width, joined);
  }

  /** Whether the row has no value at all, which is how a failed evaluation is recorded. */
  public boolean isFailed(int sample) {
    for (int output = 0; output < width; output++) {
      if (Double.isFinite(get(sample, output))) {
        return false;
      }
    }
    return true;
  }

  public int failures() {
    int failures = 0;
    for (int sample = count() - 1; sample >= 0; sample--) {
      failures += isFailed(sample) ? 1 : 0;
    }
    return failures;
  }

  /** Whether every cell has a value. */
  public boolean isComplete() {
    for (double cell : cells) {
      if (!Double.isFinite(cell)) {
        return false;
      }
    }
    return true;
  }
}
