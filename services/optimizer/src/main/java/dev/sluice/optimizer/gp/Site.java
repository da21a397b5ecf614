package dev.sluice.optimizer.gp;

/** A point in a model's own coordinates. */
record Site(double[] u, double squaredNorm) {}
