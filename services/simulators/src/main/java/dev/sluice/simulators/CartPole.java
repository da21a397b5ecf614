package dev.sluice.simulators;

import java.util.OptionalDouble;
import org.apache.commons.math3.util.FastMath;

/**
 * The classic cart-pole, with a random start and gusts on the cart. The cost is the share of the
 * episode that is left when the pole falls or the cart leaves the track.
 *
 * <p>The point holds a network with one hidden layer. Each neuron has four input weights, a bias
 * and an output weight; the output's bias comes last.
 */
final class CartPole implements Model {
  private static final int WEIGHTS_PER_NEURON = 6;
  private static final int STEPS = 500;
  private static final double SECONDS_PER_STEP = 0.02;
  private static final double GRAVITY = 9.8;
  private static final double POLE_MASS = 0.1;
  private static final double TOTAL_MASS = 1.1;
  private static final double HALF_POLE = 0.5;
  private static final double MAX_FORCE = 10;
  private static final double HALF_TRACK = 2.4;
  private static final double MAX_ANGLE = 12 * Math.PI / 180;

  private final double gusts;

  /** Takes the standard deviation of the force's noise, in newtons. */
  CartPole(double gusts) {
    this.gusts = gusts;
  }

  static int weights(int neurons) {
    return WEIGHTS_PER_NEURON * neurons + 1;
  }

  @Override
  public double sample(double[] weights, long seed) {
    Dice dice = new Dice(seed);
    double position = dice.within(1);
    double speed = dice.within(0.3);
    double angle = dice.within(0.08);
    double spin = dice.within(0.2);
    for (int step = 0; step < STEPS; step++) {
      double push = policy(weights, position / HALF_TRACK, speed / 2, angle / MAX_ANGLE, spin);
      double force = MAX_FORCE * push + gusts * dice.gaussian();
      double sin = FastMath.sin(angle);
      double cos = Math.sqrt(1 - sin * sin);
      double thrust = (force + POLE_MASS * HALF_POLE * spin * spin * sin) / TOTAL_MASS;
      double torque =
          (GRAVITY * sin - cos * thrust)
              / (HALF_POLE * (4.0 / 3 - POLE_MASS / TOTAL_MASS * cos * cos));
      position += SECONDS_PER_STEP * speed;
      speed += SECONDS_PER_STEP * (thrust - POLE_MASS * HALF_POLE / TOTAL_MASS * torque * cos);
      angle += SECONDS_PER_STEP * spin;
      spin += SECONDS_PER_STEP * torque;
      if (!(Math.abs(position) <= HALF_TRACK && Math.abs(angle) <= MAX_ANGLE)) {
        return (double) (STEPS - step) / STEPS;
      }
    }
    return 0;
  }

  @Override
  public OptionalDouble trueMean(double[] weights) {
    return OptionalDouble.empty();
  }

  /** Zero is the cost's floor, which the best policies come very near. */
  @Override
  public OptionalDouble bestMean() {
    return OptionalDouble.of(0);
  }

  private static double policy(
      double[] w, double position, double speed, double angle, double spin) {
    double output = w[w.length - 1];
    for (int i = 0; i < w.length - 1; i += WEIGHTS_PER_NEURON) {
      double input =
          w[i] * position + w[i + 1] * speed + w[i + 2] * angle + w[i + 3] * spin + w[i + 4];
      output += w[i + 5] * softsign(input);
    }
    return Math.max(-1, Math.min(1, output));
  }

  /** Shaped like tanh, but fast, and exact on every platform. */
  private static double softsign(double x) {
    return x / (1 + Math.abs(x));
  }
}
