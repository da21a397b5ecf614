package dev.sluice.cli;

import dev.sluice.common.BadInputException;
import dev.sluice.kafka.GroupType;
import dev.sluice.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The Kafka options of a command that has workers. */
final class WorkerKafkaOptions extends KafkaOptions {
  /** Not {@link GroupType}, whose default has no name on the command line. */
  enum Choice {
    SHARE,
    CONSUMER
  }

  @Option(
      names = "--group-type",
      paramLabel = "share|consumer",
      description = "How evaluators share requests. Default: share, where the cluster can.")
  @Nullable Choice choice;

  void refuseIfUnused() {
    if (choice != null && !given()) {
      throw new BadInputException("--group-type has no effect without --kafka HOST:PORT");
    }
  }

  /** Two projects that both follow the guide have the same topic and the same fingerprint. */
  void warnIfUnnamed(Study study) {
    if (isShared() && study.simulator().name().equals("study")) {
      System.err.println(
          "Warning: the simulator is called 'study', like that of any study.yaml without a name."
              + " Another project's evaluators on this Kafka could answer for it. Set `name`.");
    }
  }

  @Override
  GroupType groupType() {
    return choice == null ? super.groupType() : GroupType.valueOf(choice.name());
  }
}
