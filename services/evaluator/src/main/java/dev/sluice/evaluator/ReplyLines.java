package dev.sluice.evaluator;

import dev.sluice.common.MalformedMessageException;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Wire;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Picks the replies out of a process's standard output. Everything else is its log. */
final class ReplyLines {
  private static final int CAPACITY = 256;
  private static final int MAX_STARTS = 8;

  private static final Pattern ID_KEY = Pattern.compile("[{,]\\s*[\"']?id[\"']?\\s*:");
  private static final Pattern VALUES_KEY = Pattern.compile("[{,]\\s*[\"']?values[\"']?\\s*:");

  private final BlockingQueue<Heard> heard = new ArrayBlockingQueue<>(CAPACITY);

  /** What the process has done. */
  sealed interface Heard {}

  record Valid(Reply reply, String line) implements Heard {}

  /** It looks meant as a reply, though it may be a debugging print of one. */
  record NearMiss(String problem, String line) implements Heard {}

  record Exit() implements Heard {}

  /** Whether the line was a reply. */
  boolean add(String line) {
    int first = line.indexOf('{');
    if (first < 0) {
      return false;
    }
    String problem;
    try {
      return accept(decode(line.substring(first)), line);
    } catch (MalformedMessageException e) {
      problem = String.valueOf(e.getMessage());
    }
    // A progress bar without a line break puts its text, braces and all, before the reply.
    int start = line.lastIndexOf('{');
    for (int tries = 0; start > first && tries < MAX_STARTS; tries++) {
      try {
        return accept(decode(line.substring(start)), line);
      } catch (MalformedMessageException e) {
        start = line.lastIndexOf('{', start - 1);
      }
    }
    // Objects of outputs may be more than were tried above, but they all follow their key.
    start = line.lastIndexOf('{', line.lastIndexOf("\"values\""));
    if (start > first) {
      try {
        return accept(decode(line.substring(start)), line);
      } catch (MalformedMessageException e) {
        // The problem of the whole line is the one to show.
      }
    }
    if (ID_KEY.matcher(line).find() && VALUES_KEY.matcher(line).find()) {
      put(new NearMiss(problem, line));
    }
    return false;
  }

  void exited() {
    put(new Exit());
  }

  @Nullable Heard poll(Duration wait) throws InterruptedException {
    return heard.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
  }

  private boolean accept(Reply reply, String line) {
    if (reply.isFinal()) {
      put(new Valid(reply, line));
    }
    return true;
  }

  private void put(Heard news) {
    while (!heard.offer(news)) {
      heard.poll();
    }
  }

  private static Reply decode(String text) {
    return BareNotFinite.tolerated(
        text, json -> Wire.decodeReply(json.getBytes(StandardCharsets.UTF_8)));
  }
}
