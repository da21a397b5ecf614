package dev.sluice.kafka;

/**
 * One thing that was tried on a cluster.
 *
 * @param subject reach, topics, rights, groups, transactions or evaluators
 * @param text what was found, and for a fault what to change
 */
public record ClusterFinding(String subject, Level level, String text) {
  /** A warning costs something, and a problem stops some part of Sluice. */
  public enum Level {
    OK,
    WARNING,
    PROBLEM
  }

  static ClusterFinding ok(String subject, String text) {
    return new ClusterFinding(subject, Level.OK, text);
  }

  static ClusterFinding warning(String subject, String text) {
    return new ClusterFinding(subject, Level.WARNING, text);
  }

  static ClusterFinding problem(String subject, String text) {
    return new ClusterFinding(subject, Level.PROBLEM, text);
  }
}
