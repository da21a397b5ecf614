package dev.sluice.solver;

import static java.util.Objects.requireNonNull;

import dev.sluice.common.BadInputException;
import dev.sluice.common.Json;
import dev.sluice.kafka.Follower;
import dev.sluice.kafka.ServiceStore;
import dev.sluice.study.Budget;
import dev.sluice.study.Study;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The studies that users want. Every solver applies the same commands in the same order, so all
 * agree on it, and on which of two submissions under one name came first.
 */
final class SubmissionRegistry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SubmissionRegistry.class);
  private static final int VERSION = 1;
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final ServiceStore store;
  private final Consumer<String> onChange;
  private final Consumer<Submission> onDelete;
  private final Map<String, Submission> submissions = new ConcurrentHashMap<>();
  private final CommandHistory history = new CommandHistory();
  private final Follower follower;

  /**
   * A command as it is stored.
   *
   * @param body the study or the budget, as JSON, for the kinds that have one
   */
  public record Command(int v, Kind kind, String study, String submission, String body) {}

  /** What a command asks. */
  public enum Kind {
    SUBMIT,
    STOP,
    EXTEND,
    DELETE
  }

  /** The listeners hear of each study that a command changes or deletes. */
  SubmissionRegistry(
      ServiceStore store,
      Consumer<String> onChange,
      Consumer<Submission> onDelete,
      Consumer<RuntimeException> onFailure) {
    this.store = store;
    this.onChange = onChange;
    this.onDelete = onDelete;
    CommandHistory.CommandSummary start =
        store
            .checkpoints()
            .last()
            .map(CommandHistory.CommandSummary::decode)
            .orElse(CommandHistory.CommandSummary.NONE);
    for (CommandHistory.StoredCommand command : start.commands()) {
      try {
        apply(command.offset(), command.value());
      } catch (RuntimeException e) {
        LOG.warn("Skipped the command at offset {}: {}", command.offset(), e.getMessage());
      }
    }
    history.startedFrom(start);
    LOG.debug(
        "Starting from {} kept commands, and from offset {}",
        start.commands().size(),
        start.next());
    follower =
        store.followCommands(start.next(), (offset, key, value) -> apply(offset, value), onFailure);
  }

  Optional<Submission> find(String name) {
    return Optional.ofNullable(submissions.get(name));
  }

  Collection<Submission> all() {
    return submissions.values();
  }

  /** Only this lets a log be removed. A study that is merely unknown may be a later release's. */
  boolean wasDeleted(String submission) {
    return history.wasDeleted(submission);
  }

  CommandHistory history() {
    return history;
  }

  /** Waits for the commands that other solvers have taken until now. */
  void catchUp(Duration patience) {
    follower.catchUp(patience);
  }

  /** Has no effect if the name is taken by then. */
  void submit(Submission it) {
    issue(Kind.SUBMIT, it, StudyWriter.toJson(it.study()));
  }

  void stop(Submission it) {
    issue(Kind.STOP, it, "");
  }

  /** Also resumes the study. Has no effect if its budget is larger by then. */
  void extend(Submission it, Budget budget) {
    issue(Kind.EXTEND, it, StudyWriter.toJson(budget));
  }

  void delete(Submission it) {
    issue(Kind.DELETE, it, "");
  }

  @Override
  public void close() {
    follower.close();
  }

  private void issue(Kind kind, Submission it, String body) {
    store.command(Json.compact(new Command(VERSION, kind, it.name(), it.id(), body)));
    catchUp(PATIENCE);
  }

  private void apply(long offset, byte[] value) {
    CommandHistory.StoredCommand stored = new CommandHistory.StoredCommand(offset, value);
    Command command;
    try {
      command = readAndApply(stored);
    } catch (RuntimeException e) {
      history.addUnreadable(
          Json.read(value, Map.class).get("study") instanceof String name ? name : "", stored);
      throw e;
    }
    onChange.accept(command.study());
  }

  private Command readAndApply(CommandHistory.StoredCommand stored) {
    byte[] value = stored.value();
    Command command = Json.read(value, Command.class);
    if (command.v() != VERSION) {
      throw new BadInputException(
          "a command has format " + command.v() + ", and this release reads format " + VERSION);
    }
    Submission before = submissions.get(command.study());
    Submission now =
        submissions.compute(
            command.study(), (name, present) -> after(command, present, stored.offset()));
    if (command.kind() == Kind.DELETE) {
      history.addDeletion(requireNonNull(command.submission()));
    }
    history.add(command.study(), stored, now != null);
    if (before != null && now == null) {
      onDelete.accept(before);
    }
    return command;
  }

  private static @Nullable Submission after(
      Command command, @Nullable Submission present, long offset) {
    byte[] body = command.body().getBytes(StandardCharsets.UTF_8);
    if (present == null) {
      if (command.kind() != Kind.SUBMIT) {
        return null;
      }
      Study study = StudyReader.parse(body, command.study());
      if (!study.name().equals(command.study())) {
        throw new BadInputException("a command names one study and holds another");
      }
      return Submission.of(requireNonNull(command.submission()), study, body.length, offset);
    }
    if (!present.id().equals(command.submission())) {
      return present;
    }
    return switch (command.kind()) {
      case SUBMIT -> present;
      case STOP -> present.stop(offset);
      case EXTEND -> present.extend(StudyReader.parseBudget(body), offset);
      case DELETE -> null;
    };
  }
}
