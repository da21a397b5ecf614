package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.broker.Broker;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that requires SASL over TLS, and gives its users only what the manual lists. */
@Tag("full")
class KafkaSecurityTest {
  private static final String SECRET = "correct-horse-battery";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";

  @TempDir static Path home;
  private static Broker broker;
  private static Admin admin;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() throws Exception {
    List<String> keytool =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -keystore keys.p12 -storepass"
                .split(" ")));
    keytool.add(SECRET);
    assertThat(SluiceProcess.program(home, Map.of(), keytool).finish().status()).isZero();
    Map<String, String> config = new HashMap<>(stores("keystore"));
    config.putAll(stores("truststore"));
    config.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
    config.put("inter.broker.listener.name", "PLAINTEXT");
    config.put("sasl.enabled.mechanisms", "PLAIN");
    config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    config.put(
        "listener.name.plaintext.plain.sasl.jaas.config",
        LOGIN
            + "username=root password=\"%1$s\" user_root=\"%1$s\" user_sluice=\"%1$s\" user_python=\"%1$s\" user_guest=\"%1$s\";"
                .formatted(SECRET));
    config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    config.put("super.users", "User:root;User:ANONYMOUS");
    broker = Broker.start(0, home.resolve("data"), config);
    admin = Admin.create(new HashMap<String, Object>(client("root", SECRET)));
    prepareCluster();
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  @Test
  void aStudyRunsOnTopicsMadeBeforehandAndNoSecretIsShown() throws IOException {
    try (Fleet fleet = new Fleet(folder)) {
      Path config = write(client("sluice", SECRET));
      SluiceProcess evaluator =
          fleet.evaluator(broker.address(), "--kafka-config", config, "--verbose");
      Fleet.Solver solver = fleet.solver(broker.address(), "--kafka-config", config, "--verbose");
      solver.client().submit(fleet.study().withBudget(Budget.ofEvaluations(100)));
      String unprepared =
          "{name: unprepared, parameters: {x: {min: 0, max: 1}}, simulator: {name: fleet}, budget: {time: 1m}}";
      assertThat(solver.post(unprepared)).startsWith("201");

      assertThat(Fleet.ending(solver, "unprepared").error())
          .contains("sluice.log.unprepared", "CREATE permission");
      Result result = Fleet.ending(solver, "fleet");
      assertThat(result.state()).as(result.error()).isEqualTo(Result.State.FINISHED);
      assertThat(
              solver.process().err()
                  + evaluator.err()
                  + solver.get("/metrics")
                  + solver.get("/studies"))
          .contains("SASL_SSL")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void aWrongPasswordAndAMissingPermissionAreNamed() throws IOException {
    try (Fleet fleet = new Fleet(folder)) {
      ServiceCommandsTest.assertRefused(
          fleet.run("solver", "--kafka-config", write(client("sluice", "wrong"))),
          "Invalid username or password");
      ServiceCommandsTest.assertRefused(
          fleet.run("evaluator", "study.yaml", "--kafka-config", write(client("guest", SECRET))),
          "needs DESCRIBE permission on");
    }
  }

  @Test
  void aCheckNamesEachMissingRight() throws IOException {
    try (Fleet fleet = new Fleet(folder)) {
      SluiceProcess.Outcome allowed =
          fleet.run(
              "check", "study.yaml", "--kafka-config", write(client("sluice", SECRET)), "--json");
      SluiceProcess.Outcome denied =
          fleet.run("check", "study.yaml", "--kafka-config", write(client("guest", SECRET)));

      assertThat(allowed.status()).as(allowed.out()).isZero();
      assertThat(allowed.out()).contains("READ and WRITE on the topics", "\"level\": \"ok\"");
      assertThat(denied.status()).isEqualTo(1);
      assertThat(denied.out())
          .contains(
              "lacks WRITE on topic sluice.stops",
              "sluice.status: the Kafka user needs DESCRIBE",
              "sluice.solvers, as solvers do: the Kafka user needs READ",
              "transactional id sluice.log.fleet")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void thePythonEvaluatorReadsOldStopNoticesWithOnlyTheListedRights() throws Exception {
    String request =
        "{\"v\": 1, \"id\": \"%s:1\", \"study\": \"s\", \"params\": {}, \"seeds\": [%d], \"replyTo\": \"sluice.results.python\"}";
    try (var producer =
        new KafkaProducer<>(
            new HashMap<String, Object>(client("root", SECRET)),
            new StringSerializer(),
            new StringSerializer())) {
      producer.send(new ProducerRecord<>("sluice.stops", "{\"v\": 1, \"session\": \"old\"}")).get();
      producer
          .send(new ProducerRecord<>("sluice.requests.python", request.formatted("old", 1)))
          .get();
      producer
          .send(new ProducerRecord<>("sluice.requests.python", request.formatted("new", 2)))
          .get();
    }
    String program =
        """
        import sys
        from sluice_evaluator import serve
        config = {
            "security.protocol": "SASL_SSL", "sasl.mechanism": "PLAIN",
            "sasl.username": "python", "sasl.password": sys.argv[2], "ssl.ca.pem": sys.argv[3],
        }
        serve(lambda _, seed: print("seed", seed, flush=True) or 0.0,
              kafka=sys.argv[1], simulator="python", kafka_config=config)
        """;
    KeyStore keys = KeyStore.getInstance(home.resolve("keys.p12").toFile(), SECRET.toCharArray());
    String authority =
        "-----BEGIN CERTIFICATE-----\n"
            + Base64.getMimeEncoder().encodeToString(keys.getCertificate("mykey").getEncoded())
            + "\n-----END CERTIFICATE-----\n";

    try (SluiceProcess python =
        SluiceProcess.program(
            folder,
            Map.of("PYTHONPATH", Build.PRESENT.pythonPath().toString()),
            List.of(
                PythonEnvironment.bin().resolve("python").toString(),
                "-c",
                program,
                broker.address(),
                SECRET,
                authority))) {
      python.awaitOutput("seed 2");
      assertThat(python.out()).doesNotContain("seed 1");
    }
  }

  private static void prepareCluster() throws Exception {
    Map<String, String> kept = Map.of("retention.ms", "-1");
    admin
        .createTopics(
            List.of(
                topic("studies", 1).configs(kept),
                topic("status", 4).configs(Map.of("cleanup.policy", "compact")),
                topic("stops", 1),
                topic("requests.python", 1),
                topic("results.python", 1),
                topic("log.fleet", 1).configs(kept),
                topic("requests.fleet", 4),
                topic("results.fleet", 2)))
        .all()
        .get();
    admin
        .createAcls(
            List.of(
                allow(ResourceType.TOPIC, AclOperation.READ),
                allow(ResourceType.TOPIC, AclOperation.WRITE),
                allow(ResourceType.GROUP, AclOperation.READ),
                allow("guest", ResourceType.TOPIC, "stops", AclOperation.READ),
                allow("python", ResourceType.TOPIC, "stops", AclOperation.READ),
                allow("python", ResourceType.TOPIC, "requests.python", AclOperation.READ),
                allow("python", ResourceType.TOPIC, "results.python", AclOperation.WRITE),
                allow("python", ResourceType.GROUP, "evaluators.python", AclOperation.READ),
                allow(ResourceType.TRANSACTIONAL_ID, AclOperation.WRITE)))
        .all()
        .get();
  }

  private static NewTopic topic(String name, int partitions) {
    return new NewTopic("sluice." + name, partitions, (short) 1);
  }

  private static AclBinding allow(ResourceType type, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(type, "sluice.", PatternType.PREFIXED),
        new AccessControlEntry("User:sluice", "*", operation, AclPermissionType.ALLOW));
  }

  private static AclBinding allow(
      String user, ResourceType type, String name, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(type, "sluice." + name, PatternType.LITERAL),
        new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
  }

  private static Map<String, String> stores(String kind) {
    return Map.of(
        "ssl." + kind + ".location",
        home.resolve("keys.p12").toString(),
        "ssl." + kind + ".password",
        SECRET,
        "ssl." + kind + ".type",
        "PKCS12");
  }

  private static Map<String, String> client(String user, String password) {
    Map<String, String> config = new HashMap<>(stores("truststore"));
    config.put("bootstrap.servers", broker.address());
    config.put("security.protocol", "SASL_SSL");
    config.put("sasl.mechanism", "PLAIN");
    config.put(
        "sasl.jaas.config", LOGIN + "username=%s password=\"%s\";".formatted(user, password));
    return config;
  }

  private Path write(Map<String, String> config) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "client", ".properties"),
        config.entrySet().stream().map(Object::toString).toList());
  }
}
