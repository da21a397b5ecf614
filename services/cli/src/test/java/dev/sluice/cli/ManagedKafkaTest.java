package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.broker.Broker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real broker whose policies refuse what managed services refuse. */
@Tag("full")
class ManagedKafkaTest {
  /** Bounds or forbids topic settings, and takes no group settings. */
  public static final class Policy implements CreateTopicPolicy, AlterConfigPolicy {
    @Override
    public void validate(CreateTopicPolicy.RequestMetadata topic) {
      Map<String, String> settings = topic.configs();
      if (topic.topic().startsWith("sluice.")
          && (Long.parseLong(settings.getOrDefault("segment.bytes", "52428800")) < 50 << 20
              || settings.containsKey("segment.ms")
              || settings.containsKey("max.message.bytes"))) {
        throw new PolicyViolationException("Not on this plan.");
      }
      if (topic.topic().equals("sluice.log.brief") && "-1".equals(settings.get("retention.ms"))) {
        throw new PolicyViolationException("retention.ms may be a week at most.");
      }
    }

    @Override
    public void validate(AlterConfigPolicy.RequestMetadata change) {
      if (change.resource().type() == ConfigResource.Type.GROUP) {
        throw new PolicyViolationException("Groups have no settings.");
      }
    }

    @Override
    public void configure(Map<String, ?> unused) {}

    @Override
    public void close() {}
  }

  @TempDir static Path data;
  private static Broker broker;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() {
    broker =
        Broker.start(
            0,
            data,
            Map.of(
                "create.topic.policy.class.name", Policy.class.getName(),
                "alter.config.policy.class.name", Policy.class.getName(),
                "auto.create.topics.enable", "false",
                "group.min.session.timeout.ms", "11000",
                "group.share.max.size", "1"));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void studiesGoOnWithoutOptionalSettingsAndWhatIsNeededIsNamed() throws Exception {
    try (Fleet fleet = SphereFleet.in(folder);
        Admin admin = SphereFleet.admin(broker.address())) {
      SluiceProcess.Outcome check = fleet.run("check", "study.yaml", "--kafka", broker.address());
      assertThat(check.status()).as(check.out()).isZero();
      assertThat(check.out())
          .contains(
              "without them: max.message.bytes, segment.bytes, segment.ms",
              "nobody serves sluice.requests.sphere",
              "group.share.max.size");
      assertThat(admin.listTopics().names().get())
          .as("a check makes no topic")
          .noneMatch(it -> it.endsWith("sphere") || it.endsWith("first"));

      SluiceProcess evaluator = fleet.evaluator(broker.address(), "--group-type", "consumer");
      Fleet.Solver solver = fleet.solver(broker.address());
      SphereFleet.finish(solver, "first");

      assertThat(evaluator.err() + solver.process().err())
          .contains("refuses a group session of 10 s", "refuses a group session of 6 s");
      assertThat(SphereFleet.topicSetting(admin, "sluice.status", "cleanup.policy"))
          .isEqualTo("compact");
      assertThat(SphereFleet.topicSetting(admin, "sluice.log.first", "segment.bytes"))
          .as("an allowed optional setting")
          .isEqualTo("" + (256 << 20));
      assertThat(solver.post(SphereFleet.STUDY.formatted("brief"))).startsWith("201");
      assertThat(Fleet.ending(solver, "brief").error())
          .contains("sluice.log.brief", "retention.ms");
    }
  }

  @Test
  void aShareGroupWorksWithoutItsSettingAndAFullOneNamesTheLimit() throws Exception {
    try (Fleet fleet = SphereFleet.in(folder);
        Admin admin = SphereFleet.admin(broker.address())) {
      Files.writeString(
          folder.resolve("study.yaml"),
          SphereFleet.STUDY.formatted("full").replace("name: sphere", "name: full"));
      SluiceProcess first = fleet.evaluator(broker.address());
      first.awaitOutput("Requests older than the group");
      String group = "sluice.shared.full";
      await()
          .atMost(SluiceProcess.PATIENCE)
          .ignoreExceptions()
          .until(
              () ->
                  !admin
                      .describeShareGroups(List.of(group))
                      .all()
                      .get()
                      .get(group)
                      .members()
                      .isEmpty());

      SluiceProcess.Outcome second =
          fleet.run("evaluator", "study.yaml", "--kafka", broker.address());

      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).contains("group is full", "group.share.max.size", "--workers");
      assertThat(first.process().isAlive()).isTrue();
    }
  }
}
