package dev.sluice.optimizer.cma;

import dev.sluice.optimizer.state.Archive;
import dev.sluice.optimizer.state.Persistent;

/** The two evolution paths of Hansen's tutorial, which remember where the mean has been going. */
final class Paths implements Persistent {
  private double[] sigmaPath;
  private double[] covariancePath;

  /** The variance that an entry of the first path would have by now under random selection. */
  private double filled;

  private boolean stalled;

  Paths(int dimension) {
    sigmaPath = new double[dimension];
    covariancePath = new double[dimension];
  }

  /** Takes the mean's step, as it is and whitened, and its μ_eff. Returns the factor for σ. */
  double advance(Rates rates, double mass, double[] step, double[] whitened) {
    double d = step.length;
    double cs = rates.sigmaPath();
    double cc = rates.covariancePath();
    VectorMath.blend(sigmaPath, 1 - cs, Math.sqrt(cs * (2 - cs) * mass), whitened);
    filled += cs * (2 - cs) * (1 - filled);
    double expected = Math.sqrt(d) * (1 - 1 / (4 * d) + 1 / (21 * d * d));
    double length = Math.sqrt(VectorMath.squaredNorm(sigmaPath)) / expected;
    stalled = length / Math.sqrt(filled) >= 1.4 + 2 / (d + 1);
    double gain = stalled ? 0 : Math.sqrt(cc * (2 - cc) * mass);
    VectorMath.blend(covariancePath, 1 - cc, gain, step);
    return StrictMath.exp(Math.min(1, cs / rates.damping() * (length - 1)));
  }

  double[] covariancePath() {
    return covariancePath;
  }

  /** The variance that the last step withheld from the covariance path, δ(h_σ). */
  double withheld(Rates rates) {
    return stalled ? rates.covariancePath() * (2 - rates.covariancePath()) : 0;
  }

  @Override
  public void persist(Archive archive) {
    sigmaPath = archive.vector(sigmaPath);
    covariancePath = archive.vector(covariancePath);
    filled = archive.number(filled);
  }
}
