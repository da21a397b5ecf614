package dev.sluice.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A topic of ours, and how it is made if it is missing. Replication is left to the cluster. */
record Topic(String name, int partitions, Map<String, String> config) {
  /** Room for the largest study, for its result, and for a request with its parameters. */
  static final int LARGEST_RECORD = 8 << 20;

  static final String REQUESTS = "sluice.requests.";
  static final String RESULTS = "sluice.results.";
  private static final Pattern REPLY_TO =
      Pattern.compile(Pattern.quote(RESULTS) + "[A-Za-z0-9._-]{1,234}");

  /** A request that expires unread is sent again, and a reply is in the log long before. */
  private static final Map<String, String> TRAFFIC =
      Map.of(
          "cleanup.policy", "delete",
          "retention.ms", Long.toString(Duration.ofDays(1).toMillis()),
          "retention.bytes", Integer.toString(512 << 20),
          "max.message.bytes", Integer.toString(LARGEST_RECORD),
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

  /** What users have asked of the service, in the one order that all solvers agree on. */
  static final Topic STUDIES = new Topic("sluice.studies", 1, kept("delete"));

  /** Each study's latest status. Solvers share the studies by sharing these partitions. */
  static final Topic STATUS = new Topic("sluice.status", 16, kept("compact"));

  /** Checkpoints of {@link #STUDIES}. They only shorten a solver's start. */
  static final Topic CHECKPOINTS =
      new Topic(
          "sluice.checkpoints",
          1,
          Map.of(
              "cleanup.policy",
              "delete",
              "retention.ms",
              "-1",
              "retention.bytes",
              Integer.toString(128 << 20),
              "segment.bytes",
              Integer.toString(64 << 20)));

  static Topic log(String study) {
    return new Topic("sluice.log." + study, 1, kept("delete"));
  }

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

  private static Map<String, String> kept(String cleanup) {
    Map<String, String> config = new HashMap<>();
    config.put("cleanup.policy", cleanup);
    config.put("retention.ms", "-1");
    config.put("retention.bytes", "-1");
    config.put("max.message.bytes", Integer.toString(LARGEST_RECORD));
    config.put("segment.bytes", Integer.toString(256 << 20));
    if (cleanup.equals("compact")) {
      // Compaction spares the newest segment, and a solver reads all that is spared.
      config.put("segment.bytes", Integer.toString(8 << 20));
      config.put("segment.ms", Long.toString(Duration.ofMinutes(10).toMillis()));
    }
    return Map.copyOf(config);
  }

  boolean isCompacted() {
    return "compact".equals(config.get("cleanup.policy"));
  }

  /** The settings without which Kafka would remove what is needed. All others are optional. */
  List<String> essentialSettings() {
    if (isCompacted()) {
      return List.of("cleanup.policy");
    }
    return "-1".equals(config.get("retention.bytes"))
        ? List.of("cleanup.policy", "retention.ms", "retention.bytes")
        : List.of();
  }

  TopicPartition partition(int number) {
    return new TopicPartition(name, number);
  }
}
