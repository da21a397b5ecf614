package dev.sluice.optimizer.gp;

import dev.sluice.optimizer.Vectors;
import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;
import java.util.Arrays;

/** Keeps one model's hyperparameters near their most probable values as the data grow. */
final class Learner implements Persistent {
  private static final double FIRST_STEP = 0.25;

  /** No hyperparameter strays further from its prior mean, in the prior's standard deviations. */
  private static final double FURTHEST = 5;

  private double[] hyper;
  private int unseen;

  Learner(int dimension) {
    hyper = Hyperparameter.priorMeans(dimension, false);
  }

  Posterior posterior(TrainingSet data) {
    return new Posterior(data, resized(Hyperparameter.priorMeans(data)));
  }

  /** The last fit, with or without the added axes' term as the prior is. */
  private double[] resized(double[] prior) {
    double[] resized = prior.clone();
    System.arraycopy(hyper, 0, resized, 0, Math.min(hyper.length, prior.length));
    return resized;
  }

  /** Fits again once enough is new, by Rprop (Igel and Hüsken 2000, iRprop−) from the last fit. */
  void update(TrainingSet data, int added) {
    unseen += added;
    if (unseen < Tuning.REFIT_GROWTH * data.size()) {
      return;
    }
    unseen = 0;
    double[] prior = Hyperparameter.priorMeans(data);
    double best = climb(data, prior, resized(prior), Double.NEGATIVE_INFINITY);
    if (data.addedAxes().length > 0) {
      // A faint signal has no gradient, so the noise would explain an interaction for good.
      double[] strong = prior.clone();
      strong[Hyperparameter.SIGNAL.index()] = Tuning.SIGNAL;
      climb(data, prior, strong, best);
    }
  }

  /** Climbs from a trial, keeps what beats the score, and gives the best score. */
  private double climb(TrainingSet data, double[] prior, double[] trial, double toBeat) {
    double[] steps = new double[trial.length];
    double[] signs = new double[trial.length];
    Arrays.setAll(steps, k -> FIRST_STEP * Math.min(1, Hyperparameter.priorSd(k)));
    double best = toBeat;
    for (int round = 0; ; round++) {
      Posterior posterior = new Posterior(data, trial);
      double score = posterior.logLikelihood();
      for (int k = 0; k < trial.length; k++) {
        double deviation = (trial[k] - prior[k]) / Hyperparameter.priorSd(k);
        score -= deviation * deviation / 2;
      }
      if (score > best) {
        best = score;
        hyper = trial.clone();
      }
      if (round >= Tuning.FIT_STEPS || !Double.isFinite(score)) {
        return best;
      }
      double[] gradient = posterior.likelihoodGradient();
      for (int k = 0; k < trial.length; k++) {
        double sd = Hyperparameter.priorSd(k);
        double sign = Math.signum(gradient[k] - (trial[k] - prior[k]) / (sd * sd));
        double agreement = sign * signs[k];
        steps[k] *= agreement > 0 ? 1.3 : agreement < 0 ? 0.5 : 1;
        signs[k] = agreement < 0 ? 0 : sign;
        double least =
            k == Hyperparameter.WARP.index() ? Tuning.LEAST_WARP : prior[k] - FURTHEST * sd;
        trial[k] = Vectors.clamp(trial[k] + signs[k] * steps[k], least, prior[k] + FURTHEST * sd);
      }
    }
  }

  @Override
  public void persist(Archive archive) {
    hyper = archive.vector(hyper);
    unseen = archive.whole(unseen);
  }
}
