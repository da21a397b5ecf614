package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;

/** Tries the topics that a study needs, and this user's rights on them. It makes none. */
final class TopicCheck {
  private static final String TOPICS = "topics";
  private static final String RIGHTS = "rights";
  private static final String EVALUATORS = "evaluators";
  private static final String STUDIES = "solvers and 'sluice run'";
  private static final String SOLVERS = "solvers";

  /** A topic, and who reads and who writes it. */
  private record Use(Topic topic, String readers, String writers) {}

  private final Cluster cluster;
  private final List<ClusterFinding> findings = new ArrayList<>();
  private final List<String> present = new ArrayList<>();
  private final List<String> missing = new ArrayList<>();
  private final Set<String> refusedSettings = new TreeSet<>();
  private int topicsWithKnownRights;

  private TopicCheck(Cluster cluster) {
    this.cluster = cluster;
  }

  static List<ClusterFinding> run(Cluster cluster, String study, String simulator) {
    TopicCheck check = new TopicCheck(cluster);
    List.of(
            new Use(Topic.requests(simulator), EVALUATORS, STUDIES),
            new Use(Topic.results(simulator), STUDIES, EVALUATORS),
            new Use(Topic.STOPS, EVALUATORS, STUDIES),
            new Use(Topic.STUDIES, SOLVERS, SOLVERS),
            new Use(Topic.STATUS, SOLVERS, SOLVERS),
            new Use(Topic.log(study), SOLVERS, SOLVERS))
        .forEach(check::examine);
    return check.summary();
  }

  private void examine(Use use) {
    Topic topic = use.topic();
    try {
      if (cluster.topics().find(topic).isEmpty()) {
        refusedSettings.addAll(cluster.topics().create(topic, true));
        missing.add(topic.name());
        return;
      }
      present.add(topic.name());
      examineSettings(topic);
      examineRights(use);
    } catch (OutageException e) {
      throw e;
    } catch (BadInputException | FailureException e) {
      findings.add(
          ClusterFinding.problem(
              KafkaErrors.is(e, AuthorizationException.class) ? RIGHTS : TOPICS,
              String.valueOf(e.getMessage())));
    }
  }

  private void examineSettings(Topic topic) {
    cluster
        .topics()
        .lossySetting(topic)
        .ifPresent(fault -> findings.add(ClusterFinding.problem(TOPICS, fault)));
  }

  private void examineRights(Use use) {
    String name = use.topic().name();
    DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    TopicDescription found =
        Cluster.call(
                cluster.admin().describeTopics(List.of(name), options).allTopicNames(),
                "look up topic " + name,
                "DESCRIBE")
            .get(name);
    Set<AclOperation> rights = found == null ? null : found.authorizedOperations();
    // Whoever sees a topic has DESCRIBE, so an answer without it is no answer.
    if (rights == null || !rights.contains(AclOperation.DESCRIBE)) {
      return;
    }
    topicsWithKnownRights++;
    for (AclOperation needed : List.of(AclOperation.READ, AclOperation.WRITE)) {
      if (!rights.contains(needed)) {
        findings.add(
            ClusterFinding.problem(
                RIGHTS,
                "this user lacks %s on topic %s, which %s need"
                    .formatted(
                        needed,
                        name,
                        needed == AclOperation.READ ? use.readers() : use.writers())));
      }
    }
  }

  private List<ClusterFinding> summary() {
    List<ClusterFinding> all = new ArrayList<>();
    if (!present.isEmpty()) {
      all.add(ClusterFinding.ok(TOPICS, "there already: " + String.join(", ", present)));
    }
    if (!missing.isEmpty()) {
      all.add(ClusterFinding.ok(TOPICS, "can be made: " + String.join(", ", missing)));
    }
    if (!refusedSettings.isEmpty()) {
      all.add(
          ClusterFinding.ok(
              TOPICS,
              "the cluster refuses these optional settings, so topics go without them: "
                  + String.join(", ", refusedSettings)));
    }
    all.addAll(findings);
    if (findings.stream().noneMatch(it -> it.subject().equals(RIGHTS))) {
      all.add(
          ClusterFinding.ok(
              RIGHTS,
              topicsWithKnownRights == 0
                  ? "READ and WRITE show only on topics that are there"
                  : "READ and WRITE on the topics that are there"));
    }
    return all;
  }
}
