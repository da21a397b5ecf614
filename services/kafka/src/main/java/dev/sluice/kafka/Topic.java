package dev.sluice.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A topic of ours, and how it is made if it is missing. Replication is left to the cluster. */
record Topic(String name, int partitions, Map<String, String> config) {
  static final String REQUESTS = "sluice.requests.";
  private static final String RESULTS = "sluice.results.";
  private static final Pattern REPLY_TO =
      Pattern.compile(Pattern.quote(RESULTS) + "[A-Za-z0-9._-]{1,234}");

  /** A request that expires unread is sent again, and a reply is in the log long before. */
  private static final Map<String, String> TRAFFIC =
      Map.of(
          "cleanup.policy", "delete",
          "retention.ms", Long.toString(Duration.ofDays(1).toMillis()),
          "retention.bytes", Integer.toString(512 << 20),
          "segment.bytes", Integer.toString(128 << 20));

  static final Topic STOPS =
      new Topic(
          "sluice.stops",
          1,
          Map.of(
              "cleanup.policy",
              "delete",
              "retention.ms",
              Long.toString(Duration.ofDays(30).toMillis())));

  /** A consumer group can use as many evaluators as there are partitions. */
  static Topic requests(String simulator) {
    return new Topic(REQUESTS + simulator, 32, TRAFFIC);
  }

  static Topic results(String simulator) {
    return new Topic(RESULTS + simulator, 1, TRAFFIC);
  }

  /** The topic that a request names, or null if evaluators must not write there. */
  static @Nullable Topic replyTo(String name) {
    return REPLY_TO.matcher(name).matches() ? new Topic(name, 1, TRAFFIC) : null;
  }

  TopicPartition partition(int number) {
    return new TopicPartition(name, number);
  }
}
