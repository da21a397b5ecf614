package dev.sluice.broker;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.coordinator.group.api.assignor.GroupAssignment;
import org.apache.kafka.coordinator.group.api.assignor.GroupSpec;
import org.apache.kafka.coordinator.group.api.assignor.MemberAssignment;
import org.apache.kafka.coordinator.group.api.assignor.ShareGroupPartitionAssignor;
import org.apache.kafka.coordinator.group.api.assignor.SubscribedTopicDescriber;

/**
 * Gives every member of a share group every partition, so that a topic is one queue. Kafka's own
 * assignor divides the partitions, and then one evaluator idles while another has a backlog.
 */
public final class SharedQueueAssignor implements ShareGroupPartitionAssignor {
  @Override
  public String name() {
    return "shared-queue";
  }

  @Override
  public GroupAssignment assign(GroupSpec group, SubscribedTopicDescriber topics) {
    Map<String, MemberAssignment> members = new HashMap<>();
    for (String member : group.memberIds()) {
      Map<Uuid, Set<Integer>> partitions = new HashMap<>();
      for (Uuid topic : group.memberSubscription(member).subscribedTopicIds()) {
        Set<Integer> ready =
            IntStream.range(0, topics.numPartitions(topic))
                .filter(partition -> group.isPartitionAssignable(topic, partition))
                .boxed()
                .collect(Collectors.toSet());
        if (!ready.isEmpty()) {
          partitions.put(topic, ready);
        }
      }
      members.put(member, () -> partitions);
    }
    return new GroupAssignment(members);
  }
}
