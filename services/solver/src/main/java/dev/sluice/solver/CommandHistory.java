package dev.sluice.solver;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The commands that still matter: those for each name since it was last free. Replaying them gives
 * the same studies as replaying every command there has been.
 */
final class CommandHistory {
  private static final Logger LOG = LoggerFactory.getLogger(CommandHistory.class);
  private static final int VERSION = 1;
  private static final int FEWEST_NEW_COMMANDS = 100;
  private static final int FEWEST_NEW_BYTES = 1 << 20;

  /** A study that is deleted while it runs may announce its first status only afterwards. */
  private static final int RECENT_DELETIONS = 1000;

  /** A command as it stands in its topic. */
  record StoredCommand(long offset, byte[] value) {}

  /**
   * What a solver starts from.
   *
   * @param next the offset of the first command that it does not cover
   * @param deleted submissions whose logs may be left
   */
  record CommandSummary(long next, List<StoredCommand> commands, List<String> deleted) {
    static final CommandSummary NONE = new CommandSummary(0, List.of(), List.of());

    /** In gzip, whose checksum guards it. */
    byte[] encode() {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
        out.writeInt(VERSION);
        out.writeLong(next);
        out.writeInt(commands.size());
        for (StoredCommand command : commands) {
          out.writeLong(command.offset());
          writeBytes(out, command.value());
        }
        out.writeInt(deleted.size());
        for (String submission : deleted) {
          writeBytes(out, submission.getBytes(StandardCharsets.UTF_8));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return bytes.toByteArray();
    }

    /** Gives {@link #NONE} for what is damaged, or of a later release. */
    static CommandSummary decode(byte[] bytes) {
      try (DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(new GZIPInputStream(new ByteArrayInputStream(bytes))))) {
        if (in.readInt() != VERSION) {
          return NONE;
        }
        CommandSummary read =
            new CommandSummary(in.readLong(), new ArrayList<>(), new ArrayList<>());
        for (int left = in.readInt(); left > 0; left--) {
          read.commands().add(new StoredCommand(in.readLong(), in.readNBytes(in.readInt())));
        }
        for (int left = in.readInt(); left > 0; left--) {
          read.deleted().add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
        }
        // The checksum is compared on reaching the end.
        return in.read() < 0 ? read : NONE;
      } catch (IOException | IllegalArgumentException e) {
        LOG.debug("The checkpoint is damaged", e);
        return NONE;
      }
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private final Map<String, List<StoredCommand>> byName = new HashMap<>();

  /** A later release may understand more of these names' commands, so none of them is dropped. */
  private final Set<String> unreadable = new HashSet<>();

  private final Set<String> deleted = new LinkedHashSet<>();
  private long next;
  private long newCommands;
  private long newBytes;

  /** Notes a command that leaves its name taken, or else free. */
  synchronized void add(String name, StoredCommand command, boolean taken) {
    if (taken || unreadable.contains(name)) {
      byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(command);
    } else {
      byName.remove(name);
    }
    next = command.offset() + 1;
    newCommands++;
    newBytes += command.value().length;
  }

  synchronized void addUnreadable(String name, StoredCommand command) {
    unreadable.add(name);
    add(name, command, true);
  }

  synchronized void addDeletion(String submission) {
    deleted.add(submission);
  }

  synchronized boolean wasDeleted(String submission) {
    return deleted.contains(submission);
  }

  /** Notes that this checkpoint has been replayed. */
  synchronized void startedFrom(CommandSummary checkpoint) {
    deleted.addAll(checkpoint.deleted());
    next = checkpoint.next();
    newCommands = 0;
    newBytes = 0;
  }

  /** Forgets the older deletions, except those of these submissions. */
  synchronized void forgetDeletions(Set<String> except) {
    deleted.stream()
        .limit(Math.max(0, deleted.size() - RECENT_DELETIONS))
        .filter(submission -> !except.contains(submission))
        .toList()
        .forEach(deleted::remove);
  }

  /** A checkpoint, once the commands since the last one would take as long to read as it does. */
  synchronized Optional<CommandSummary> checkpointIfDue() {
    if (newCommands < FEWEST_NEW_COMMANDS && newBytes < FEWEST_NEW_BYTES) {
      return Optional.empty();
    }
    List<StoredCommand> kept =
        byName.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingLong(StoredCommand::offset))
            .toList();
    if (newBytes < kept.stream().mapToLong(it -> it.value().length).sum()) {
      return Optional.empty();
    }
    newCommands = 0;
    newBytes = 0;
    return Optional.of(new CommandSummary(next, kept, List.copyOf(deleted)));
  }
}
