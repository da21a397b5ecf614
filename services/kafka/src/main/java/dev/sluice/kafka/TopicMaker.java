package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigsOptions;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes topics with as many of their settings as the cluster allows. */
final class TopicMaker {
  private static final Logger LOG = LoggerFactory.getLogger(TopicMaker.class);
  private static final Duration APPEARANCE = Duration.ofSeconds(30);

  /** A broker that has just started may deny for a moment that it knows a topic. */
  private static final Duration LASTING_ABSENCE = Duration.ofSeconds(5);

  /** What the cluster would say to a request for a topic. */
  enum CreationAnswer {
    WOULD_MAKE,
    EXISTS,
    /** For a missing right or by a policy, which leaves open whether the topic exists. */
    REFUSES
  }

  private final Cluster cluster;
  private final Set<Map.Entry<String, String>> refused = ConcurrentHashMap.newKeySet();

  TopicMaker(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Makes the topic unless it is there. */
  TopicDescription ensure(Topic topic) {
    long deadline = System.nanoTime() + APPEARANCE.toNanos();
    Optional<TopicDescription> found = cluster.describe(topic);
    while (found.isEmpty()) {
      if (System.nanoTime() - deadline > 0) {
        throw new OutageException("topic " + topic.name() + " did not appear");
      }
      try {
        create(topic, false);
      } catch (BadInputException denied) {
        return await(topic, LASTING_ABSENCE).orElseThrow(() -> denied);
      }
      // The brokers learn of a new topic a moment after the controller has made it.
      found = await(topic, Duration.ofSeconds(1));
    }
    return found.get();
  }

  /** Like {@link #ensure}, and refuses a topic whose records Kafka would remove. */
  TopicDescription ensureKept(Topic topic) {
    TopicDescription found = ensure(topic);
    if (lossySetting(topic).isPresent()) {
      configureIfBare(topic);
      lossySetting(topic)
          .ifPresent(
              fault -> {
                throw new BadInputException(fault);
              });
    }
    return found;
  }

  /** Like {@link #ensure}, for a topic that was lost while producers used it. */
  TopicDescription restore(Topic topic) {
    TopicDescription found = ensure(topic);
    configureIfBare(topic);
    return found;
  }

  /** What is wrong with a topic whose records must stay, if this user may see that. */
  Optional<String> lossySetting(Topic topic) {
    Map<String, String> found = cluster.config(ConfigResource.Type.TOPIC, topic.name());
    return topic.essentialSettings().stream()
        .filter(
            key ->
                found.containsKey(key) && !Objects.equals(found.get(key), topic.config().get(key)))
        .findFirst()
        .map(
            key ->
                "topic %s has %s=%s, so Kafka would remove records that are needed; set it to %s"
                    .formatted(topic.name(), key, found.get(key), topic.config().get(key)));
  }

  /**
   * Gives a topic our settings if it has none of its own. A broker makes such a topic when a
   * producer names one that is gone, and a producer cannot ask it not to.
   */
  private void configureIfBare(Topic topic) {
    List<ConfigEntry> present = cluster.configEntries(ConfigResource.Type.TOPIC, topic.name());
    if (present.isEmpty() || present.stream().anyMatch(TopicMaker::isTopicsOwn)) {
      return;
    }
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    List<AlterConfigOp> changes =
        allowedSettings(topic).entrySet().stream()
            .map(
                it ->
                    new AlterConfigOp(
                        new ConfigEntry(it.getKey(), it.getValue()), AlterConfigOp.OpType.SET))
            .filter(change -> accepts(resource, change))
            .toList();
    if (!changes.isEmpty()
        && Cluster.attempt(
            cluster.admin().incrementalAlterConfigs(Map.of(resource, changes)).all(),
            "change topic " + topic.name())) {
      LOG.info("Topic {} had no settings of its own, and now has Sluice's", topic.name());
      // The brokers learn of it a moment later.
      poll(
          LASTING_ABSENCE,
          () ->
              cluster.configEntries(resource.type(), topic.name()).stream()
                  .filter(TopicMaker::isTopicsOwn)
                  .findAny());
    }
  }

  /** The topic. It is absent only if the controller says so too, or if the absence lasts. */
  Optional<TopicDescription> find(Topic topic) {
    Optional<TopicDescription> found = cluster.describe(topic);
    if (found.isPresent()) {
      return found;
    }
    CreationAnswer verdict = ask(topic, Map.of());
    if (verdict == CreationAnswer.WOULD_MAKE) {
      return found;
    }
    found = await(topic, LASTING_ABSENCE);
    if (found.isEmpty()
        && verdict == CreationAnswer.EXISTS
        && ask(topic, Map.of()) == CreationAnswer.EXISTS) {
      throw new OutageException("topic " + topic.name() + " exists, but no broker serves it yet");
    }
    return found;
  }

  /** Asks for the topic with these settings, and makes nothing. */
  CreationAnswer ask(Topic topic, Map<String, String> settings) {
    try {
      return request(topic, settings, true) ? CreationAnswer.WOULD_MAKE : CreationAnswer.EXISTS;
    } catch (OutageException e) {
      throw e;
    } catch (BadInputException | FailureException e) {
      return CreationAnswer.REFUSES;
    }
  }

  /**
   * Makes the topic, or only tries whether it could, and returns the settings that it goes without.
   */
  Set<String> create(Topic topic, boolean trial) {
    Map<String, String> settings = allowedSettings(topic);
    try {
      request(topic, settings, trial);
    } catch (FailureException e) {
      if (!KafkaErrors.isRefusedSetting(e)) {
        throw e;
      }
      settings = negotiate(topic);
      request(topic, settings, trial);
    }
    Set<String> missing = new TreeSet<>(topic.config().keySet());
    missing.removeAll(settings.keySet());
    return missing;
  }

  /** A refusal's text is the provider's own, so each optional setting is offered by itself. */
  private Map<String, String> negotiate(Topic topic) {
    Map<String, String> settings = new TreeMap<>(topic.config());
    settings.keySet().retainAll(topic.essentialSettings());
    request(topic, settings, true);
    for (Map.Entry<String, String> optional : allowedSettings(topic).entrySet()) {
      if (settings.putIfAbsent(optional.getKey(), optional.getValue()) == null
          && ask(topic, settings) == CreationAnswer.REFUSES) {
        settings.remove(optional.getKey());
        if (refused.add(Map.entry(optional.getKey(), optional.getValue()))) {
          LOG.info("The cluster refuses the topic setting {}; going on without it", optional);
        }
      }
    }
    return settings;
  }

  private Map<String, String> allowedSettings(Topic topic) {
    Map<String, String> settings = new TreeMap<>(topic.config());
    settings
        .entrySet()
        .removeIf(it -> refused.contains(it) && !topic.essentialSettings().contains(it.getKey()));
    return settings;
  }

  /** Returns false if the topic is there already. */
  private boolean request(Topic topic, Map<String, String> settings, boolean trial) {
    NewTopic wanted =
        new NewTopic(topic.name(), Optional.of(topic.partitions()), Optional.empty())
            .configs(settings);
    try {
      Cluster.call(
          cluster
              .admin()
              .createTopics(List.of(wanted), new CreateTopicsOptions().validateOnly(trial))
              .all(),
          "create the missing topic " + topic.name(),
          "CREATE");
      return true;
    } catch (FailureException e) {
      if (KafkaErrors.is(e, TopicExistsException.class)) {
        return false;
      }
      throw e;
    }
  }

  private boolean accepts(ConfigResource resource, AlterConfigOp change) {
    return Cluster.attempt(
        cluster
            .admin()
            .incrementalAlterConfigs(
                Map.of(resource, List.of(change)), new AlterConfigsOptions().validateOnly(true))
            .all(),
        "change topic " + resource.name());
  }

  private Optional<TopicDescription> await(Topic topic, Duration patience) {
    return poll(patience, () -> cluster.describe(topic));
  }

  static boolean isTopicsOwn(ConfigEntry setting) {
    return setting.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
  }

  private static <T> Optional<T> poll(Duration patience, Supplier<Optional<T>> look) {
    long deadline = System.nanoTime() + patience.toNanos();
    Optional<T> found = look.get();
    for (long pause = 5; found.isEmpty() && System.nanoTime() - deadline < 0; pause += 5) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      found = look.get();
    }
    return found;
  }
}
