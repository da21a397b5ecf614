package dev.sluice.engine;

import dev.sluice.common.Json;
import dev.sluice.log.Journal;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Wire;
import dev.sluice.study.Study;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs of {@link Fixtures#bowl} in virtual time, of which each release's copies are kept. */
enum StoredRuns {
  AUTO_STOPPED("auto", "parallelism: 4", 150, 250),
  AUTO_FINISHED("auto", "parallelism: 1", 300, 400),
  AUTO_KILLED_MEASURING("auto", "parallelism: 4\ncommonSeeds: true", 386, 392),
  PORTFOLIO_KILLED("{name: inopa, members: [cma-es, fabian, tbpsa]}", "parallelism: 4", 150, 250);

  static final Path RELEASE_01 = Path.of("src/test/resources/runs-0.1");
  static final String SMALL = "cma-es-small";
  static final long BUDGET = 400;

  final long snapshotAt;
  final long endAt;
  private final String solver;
  private final String settings;

  StoredRuns(String solver, String settings, long snapshotAt, long endAt) {
    this.solver = solver;
    this.settings = settings;
    this.snapshotAt = snapshotAt;
    this.endAt = endAt;
  }

  /** Writes this build's runs into a new folder. */
  public static void main(String[] args) throws IOException {
    Path root = Files.createDirectory(Path.of(args[0]));
    for (StoredRuns run : values()) {
      run.write(root.resolve(run.folderName()));
    }
    Files.write(root.resolve(SMALL).resolve("messages.jsonl"), runSmall(root.resolve(SMALL)));
  }

  /** Runs a small cma-es study to its end, and returns its requests and replies in turn. */
  static List<String> runSmall(Path folder) {
    List<String> messages = new ArrayList<>();
    try (Journal journal = Journal.open(folder)) {
      Coordinator coordinator =
          new Coordinator(Fixtures.bowlStudy("cma-es", 60, "parallelism: 2"), journal);
      for (int turn = 0; coordinator.result() == null; turn++) {
        byte[] sent = Wire.encode(coordinator.next(turn));
        Request request = Wire.decodeRequest(sent);
        byte[] answered = Wire.encode(reply(request, turn));
        coordinator.hear(Wire.decodeReply(answered), turn + 0.5);
        messages.add(new String(sent, StandardCharsets.UTF_8));
        messages.add(new String(answered, StandardCharsets.UTF_8));
      }
    }
    return messages;
  }

  private static Reply reply(Request request, int turn) {
    return switch (turn) {
      case 5 -> Reply.failed(request.id(), "no licence");
      case 9 -> Reply.of(request.id(), Double.NaN);
      default -> Fixtures.answer(request);
    };
  }

  String folderName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Study study(long budget) {
    return Fixtures.bowlStudy(solver, budget, settings);
  }

  private void write(Path folder) throws IOException {
    try (Journal journal = Journal.open(folder)) {
      Coordinator coordinator = new Coordinator(study(BUDGET), journal);
      Fixtures.serve(coordinator, snapshotAt);
      coordinator.snapshot();
      Fixtures.serve(coordinator, endAt);
      if (this == AUTO_STOPPED) {
        coordinator.stop(0);
      }
      coordinator.commit();
      if (coordinator.result() != null) {
        Files.write(folder.resolve("result.json"), Json.pretty(coordinator.result()));
      }
    }
  }
}
