package dev.sluice.kafka;

/** How evaluators share a topic's requests. */
public enum GroupType {
  /** A share group where the cluster has them, a consumer group elsewhere. */
  AUTO,
  SHARE,
  CONSUMER
}
