package dev.sluice.kafka;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Finds the groups that read request topics, whatever they are called. */
final class Groups {
  private static final long FRESH = TimeUnit.MILLISECONDS.toNanos(400);

  /** A group that has members, and the topics that they read. */
  record Group(String id, boolean share, Set<String> topics, int members) {}

  private final Admin admin;

  /** Groups with other business. A large cluster has thousands, so they are described once. */
  private final Set<String> strangers = new HashSet<>();

  private Map<String, Group> known = Map.of();
  private long listedAt = System.nanoTime() - FRESH;

  Groups(Admin admin) {
    this.admin = admin;
  }

  static String shared(String simulator) {
    return "sluice.shared." + simulator;
  }

  static String consumers(String simulator) {
    return "sluice.evaluators." + simulator;
  }

  /** Also counts our own groups while they rebalance, and so read nothing. */
  synchronized boolean serve(String simulator) {
    return !reading(Topic.requests(simulator)).isEmpty()
        || known.containsKey(shared(simulator))
        || known.containsKey(consumers(simulator));
  }

  synchronized List<Group> reading(Topic topic) {
    if (System.nanoTime() - listedAt >= FRESH) {
      known = list();
      listedAt = System.nanoTime();
    }
    return known.values().stream().filter(it -> it.topics().contains(topic.name())).toList();
  }

  private Map<String, Group> list() {
    List<GroupListing> listed =
        Cluster.call(admin.listGroups().valid(), "list the groups", "DESCRIBE").stream()
            .filter(group -> !group.groupState().equals(Optional.of(GroupState.EMPTY)))
            .filter(group -> Set.of("share", "consumer").contains(group.protocol()))
            .toList();
    strangers.retainAll(listed.stream().map(GroupListing::groupId).collect(Collectors.toSet()));
    Map<String, KafkaFuture<Optional<Group>>> calls = new TreeMap<>();
    for (GroupListing group : listed) {
      if (!strangers.contains(group.groupId())) {
        calls.put(group.groupId(), describe(group.groupId(), group.protocol().equals("share")));
      }
    }
    Map<String, Group> found = new TreeMap<>();
    calls.forEach(
        (id, call) -> {
          try {
            Cluster.call(call, "describe group " + id, "DESCRIBE")
                .ifPresent(group -> classify(group, found));
          } catch (OutageException e) {
            throw e;
          } catch (BadInputException | FailureException e) {
            // It has just been deleted, or it is not ours to see.
            found.remove(id);
          }
        });
    return found;
  }

  private void classify(Group group, Map<String, Group> found) {
    if (group.topics().isEmpty()) {
      // Members have no partitions during a rebalance.
      found.put(group.id(), known.getOrDefault(group.id(), group));
    } else if (group.topics().stream().anyMatch(topic -> topic.startsWith(Topic.REQUESTS))) {
      found.put(group.id(), group);
    } else {
      strangers.add(group.id());
    }
  }

  private KafkaFuture<Optional<Group>> describe(String id, boolean share) {
    return share
        ? requireNonNull(admin.describeShareGroups(List.of(id)).describedGroups().get(id))
            .thenApply(
                it ->
                    group(id, true, it.members(), member -> member.assignment().topicPartitions()))
        : requireNonNull(admin.describeConsumerGroups(List.of(id)).describedGroups().get(id))
            .thenApply(
                it ->
                    group(
                        id, false, it.members(), member -> member.assignment().topicPartitions()));
  }

  private static <M> Optional<Group> group(
      String id,
      boolean share,
      Collection<M> members,
      Function<M, Set<TopicPartition>> assignment) {
    Set<String> topics =
        members.stream()
            .flatMap(member -> assignment.apply(member).stream())
            .map(TopicPartition::topic)
            .collect(Collectors.toSet());
    return members.isEmpty()
        ? Optional.empty()
        : Optional.of(new Group(id, share, topics, members.size()));
  }
}
