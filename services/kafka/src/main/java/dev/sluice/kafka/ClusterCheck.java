package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import dev.sluice.protocol.transport.Stall;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** Tries a cluster before a study does. It joins no group and writes no record. */
public final class ClusterCheck {
  private static final String GROUPS = "groups";
  private static final String TRANSACTIONS = "transactions";
  private static final String EVALUATORS = "evaluators";
  private static final int PATIENCE_MILLIS = 15_000;

  private final Cluster cluster;
  private final String simulator;
  private final List<ClusterFinding> findings = new ArrayList<>();

  private ClusterCheck(Cluster cluster, String simulator) {
    this.cluster = cluster;
    this.simulator = simulator;
  }

  /** Tries what a study of this name and simulator would need, in every role. */
  public static List<ClusterFinding> run(KafkaSettings settings, String study, String simulator) {
    Cluster cluster;
    try {
      cluster = Cluster.connect(settings);
    } catch (BadInputException | FailureException e) {
      return List.of(ClusterFinding.problem("reach", String.valueOf(e.getMessage())));
    }
    try (cluster) {
      ClusterCheck check = new ClusterCheck(cluster, simulator);
      check.step("reach", check::reach);
      check.step("topics", () -> check.findings.addAll(TopicCheck.run(cluster, study, simulator)));
      check.step(GROUPS, check::groups);
      check.step(TRANSACTIONS, () -> check.transactions(study));
      check.step(EVALUATORS, check::evaluators);
      return List.copyOf(check.findings);
    }
  }

  private void step(String subject, Runnable step) {
    try {
      step.run();
    } catch (BadInputException | FailureException e) {
      findings.add(ClusterFinding.problem(subject, String.valueOf(e.getMessage())));
    }
  }

  private void reach() {
    int brokers = cluster.brokers().size();
    findings.add(
        ClusterFinding.ok(
            "reach",
            "%d %s at %s"
                .formatted(
                    brokers, brokers == 1 ? "broker" : "brokers", cluster.settings().bootstrap())));
  }

  private void groups() {
    if (isBroken(GROUPS, InternalTopics.Feature.GROUPS)) {
      return;
    }
    boolean share = Capabilities.hasShareGroups(cluster);
    Optional<Stall> shareFault =
        share
            ? cluster.internalTopics().fault(InternalTopics.Feature.SHARE_GROUPS)
            : Optional.empty();
    shareFault.ifPresent(fault -> findings.add(ClusterFinding.warning(GROUPS, fault.text())));
    boolean shared = share && shareFault.isEmpty();
    String group = shared ? Groups.shared(simulator) : Groups.consumers(simulator);
    step(GROUPS, () -> requireRead(Membership.GROUP, "solvers"));
    requireRead(group, EVALUATORS);
    findings.add(
        ClusterFinding.ok(
            GROUPS,
            shared
                ? "evaluators join the share group " + group + largestShareGroup()
                : "evaluators join the consumer group " + group));
  }

  private String largestShareGroup() {
    return cluster.brokers().stream()
        .findFirst()
        .map(
            broker ->
                cluster.config(ConfigResource.Type.BROKER, broker).get("group.share.max.size"))
        .map(size -> ", which takes " + size + " processes (group.share.max.size)")
        .orElse("");
  }

  /** Removing a member that does not exist needs READ and a coordinator, and disturbs nobody. */
  private void requireRead(String group, String users) {
    RemoveMembersFromConsumerGroupOptions nobody =
        new RemoveMembersFromConsumerGroupOptions(
            List.of(new MemberToRemove("sluice-check-" + UUID.randomUUID())));
    nobody.timeoutMs(PATIENCE_MILLIS);
    try {
      Cluster.call(
          cluster.admin().removeMembersFromConsumerGroup(group, nobody).all(),
          "use group " + group + ", as " + users + " do",
          "READ");
    } catch (OutageException e) {
      throw new FailureException(
          "the group coordinator does not answer. " + InternalTopics.Feature.GROUPS.guess(), e);
    } catch (FailureException e) {
      if (!KafkaErrors.is(e, UnknownMemberIdException.class)
          && !KafkaErrors.is(e, GroupIdNotFoundException.class)) {
        findings.add(
            ClusterFinding.warning(
                GROUPS,
                "the rights on group "
                    + group
                    + " could not be tried: "
                    + KafkaErrors.rootMessage(e)));
      }
    }
  }

  private void transactions(String study) {
    if (isBroken(TRANSACTIONS, InternalTopics.Feature.TRANSACTIONS)) {
      return;
    }
    // No study's name has a dot, so this id shuts out no running solver.
    String id = Topic.log(study).name() + ".check";
    try {
      new FencedWriter(cluster, id).close();
    } catch (OutageException e) {
      throw new FailureException(
          "the transaction coordinator, which solvers need, does not answer. "
              + InternalTopics.Feature.TRANSACTIONS.guess()
              + " and transaction.state.log.min.isr",
          e);
    }
    findings.add(ClusterFinding.ok(TRANSACTIONS, "a solver can become the only writer of a log"));
  }

  private void evaluators() {
    Topic requests = Topic.requests(simulator);
    List<String> groups =
        new Groups(cluster.admin()).reading(requests).stream().map(Groups.Group::id).toList();
    String names = String.join(", ", groups);
    findings.add(
        switch (groups.size()) {
          case 0 ->
              ClusterFinding.warning(
                  EVALUATORS,
                  "nobody serves "
                      + requests.name()
                      + "; start 'sluice evaluator STUDY --kafka ...'");
          case 1 -> ClusterFinding.ok(EVALUATORS, requests.name() + " is served by group " + names);
          default ->
              ClusterFinding.warning(
                  EVALUATORS,
                  "each request is evaluated once by each of these groups: "
                      + names
                      + "; give all evaluators --group-type consumer");
        });
  }

  private boolean isBroken(String subject, InternalTopics.Feature feature) {
    Optional<Stall> fault = cluster.internalTopics().fault(feature);
    fault.ifPresent(it -> findings.add(ClusterFinding.problem(subject, it.text())));
    return fault.isPresent();
  }
}
