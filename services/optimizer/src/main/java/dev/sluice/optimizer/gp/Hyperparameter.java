package dev.sluice.optimizer.gp;

import java.util.Arrays;

/**
 * What a model learns besides the function, each as a logarithm with a normal prior. A vector of
 * them has these first, and then for each axis the logarithm of its length over the shared one.
 * Where there are added axes, the signal and the length of their term come last.
 */
enum Hyperparameter {
  LENGTH,
  SIGNAL,

  ADDITIVE_NOISE,
  RELATIVE_NOISE,
  SEED_OFFSET,
  WARP;

  private static final Hyperparameter[] ALL = values();
  static final int FIRST_AXIS = ALL.length;

  @SuppressWarnings("EnumOrdinal") // the vector's layout is this order
  int index() {
    return ordinal();
  }

  /** The variance, where this is a standard deviation's logarithm. */
  double variance(double[] vector) {
    return StrictMath.exp(2 * vector[index()]);
  }

  static double[] priorMeans(int dimension, boolean guided) {
    double[] means = new double[FIRST_AXIS + dimension];
    for (Hyperparameter each : ALL) {
      means[each.index()] =
          switch (each) {
            case LENGTH -> StrictMath.log(Math.sqrt(dimension));
            case SIGNAL -> guided ? Tuning.GUIDED_SIGNAL : Tuning.SIGNAL;

            case ADDITIVE_NOISE, SEED_OFFSET -> Tuning.ADDITIVE_NOISE;
            case RELATIVE_NOISE -> Tuning.RELATIVE_NOISE;
            case WARP -> Tuning.WARP;
          };
    }
    return means;
  }

  static double[] priorMeans(TrainingSet data) {
    double[] means = priorMeans(data.geometry.box.dimension(), data.guide != null);
    if (data.addedAxes().length == 0) {
      return means;
    }
    double[] longer = Arrays.copyOf(means, means.length + 2);
    longer[SIGNAL.index()] = Tuning.REMAINING_SIGNAL;
    longer[means.length] = Tuning.ADDED_SIGNAL;
    longer[means.length + 1] = means[LENGTH.index()] + Tuning.ADDED_LENGTH;
    return longer;
  }

  static double priorSd(int index) {
    if (index >= FIRST_AXIS) {
      return Tuning.AXIS_SD;
    }
    return switch (ALL[index]) {
      case LENGTH -> Tuning.LENGTH_SD;
      case SIGNAL -> Tuning.SIGNAL_SD;

      case ADDITIVE_NOISE, RELATIVE_NOISE, SEED_OFFSET -> Tuning.NOISE_SD;
      case WARP -> Tuning.WARP_SD;
    };
  }
}
