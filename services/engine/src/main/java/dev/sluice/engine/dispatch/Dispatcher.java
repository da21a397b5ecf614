package dev.sluice.engine.dispatch;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.study.Outputs;
import dev.sluice.study.Study;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a study's open batches into requests, and sends again those that were lost. It reads no
 * clock: each call is given the time in seconds, so it also runs in virtual time.
 */
public final class Dispatcher {
  /** Several of our evaluators' heartbeats. */
  private static final double LEAST_PATIENCE_SECONDS = 7;

  private static final double FIRST_PATIENCE_SECONDS = 30;
  private static final double USUAL_DURATIONS = 5;

  private final Study study;
  private final @Nullable String fingerprint;
  private final List<String> outputs;
  private final Workload workload;
  private final String run;
  private final String replyTo;
  private final RequestSizing sizing;
  private final Map<String, Sent> unanswered = new LinkedHashMap<>();
  private final Deque<Sent> toSendAgain = new ArrayDeque<>();

  /** For each lane, the position before which every request is known to have left the queue. */
  private final Map<Integer, Long> taken = new HashMap<>();

  private String session;
  private Backlog backlog = new Backlog(Map.of(), List.of());
  private boolean everHeard;
  private double quietSince;
  private double lastAnswer;
  private double heartbeatSeconds = Double.NaN;
  private long resent;

  private static final class Sent {
    final String id;
    final Chunk chunk;
    @Nullable Ticket ticket;
    double sentAt;

    /** Since when nothing has been heard of it, or NaN while it may still be queued. */
    double silentSince = Double.NaN;

    boolean beating;
    int resends;

    /** Whether its last copy was lost. One that was returned has cost no evaluation. */
    boolean lost;

    Sent(String id, Chunk chunk) {
      this.id = id;
      this.chunk = chunk;
    }
  }

  /** {@code withdrawals} counts the run's sessions that evaluators have been told to skip. */
  public Dispatcher(Study study, Workload workload, String run, int withdrawals, String replyTo) {
    this.study = study;
    this.workload = workload;
    this.run = run;
    this.replyTo = replyTo;
    fingerprint = study.simulator().fingerprint();
    outputs = new Outputs(study).names();
    sizing = new RequestSizing(study.parallelism(), Request.mostSeeds(outputs));
    session = run + '.' + withdrawals;
  }

  /** The next request to send, or null while there is none or enough are unanswered. */
  public @Nullable Request next(double now) {
    for (Sent again = toSendAgain.poll(); again != null; again = toSendAgain.poll()) {
      if (unanswered.containsKey(again.id) && workload.needs(again.chunk)) {
        resent += again.lost ? again.chunk.count() : 0;
        return send(again, now);
      }
      unanswered.remove(again.id);
    }
    Chunk chunk =
        unanswered.size() < sizing.window()
            ? workload.claim(sizing.seedsPerRequest(workload.missing()))
            : null;
    if (chunk == null) {
      return null;
    }
    if (unanswered.isEmpty()) {
      quietSince = now;
      lastAnswer = now;
    }
    Sent sent = new Sent(RequestIds.of(session, chunk), chunk);
    unanswered.put(sent.id, sent);
    return send(sent, now);
  }

  public void queued(Ticket ticket) {
    Sent sent = unanswered.get(ticket.id());
    if (sent != null) {
      sent.ticket = ticket;
    }
  }

  /** The samples that a reply is about, or null if it answers another run. */
  public @Nullable Chunk chunkOf(Reply reply) {
    Sent sent = unanswered.get(reply.id());
    return sent == null ? RequestIds.parse(run, reply.id()) : sent.chunk;
  }

  /** Notes a reply. Returns its round trip if it settles a request, and NaN otherwise. */
  public double heard(Reply reply, double now) {
    Sent sent = unanswered.get(reply.id());
    if (sent == null) {
      return Double.NaN;
    }
    everHeard = true;
    quietSince = now;
    // After a resend it is unclear which copy was heard of.
    if (sent.ticket != null && sent.resends == 0) {
      taken.merge(sent.ticket.lane(), sent.ticket.position() + 1, Math::max);
    }
    if (reply.kind() == Reply.Kind.WORKING) {
      heartbeatSeconds = sent.beating ? now - sent.silentSince : heartbeatSeconds;
      sent.beating = true;
      sent.silentSince = now;
      return Double.NaN;
    }
    if (reply.kind() == Reply.Kind.RETURNED) {
      // Without a ticket, another copy is on its way already.
      if (sent.ticket != null) {
        sendAgain(sent, false);
      }
      return Double.NaN;
    }
    unanswered.remove(sent.id);
    sizing.answered(sent.chunk.count(), reply.seconds(), now - lastAnswer, now);
    lastAnswer = now;
    return now - sent.sentAt;
  }

  public void saw(Backlog latest) {
    backlog = latest;
    latest.taken().forEach((lane, position) -> taken.merge(lane, position, Math::max));
  }

  /**
   * Finds the requests that have left the queue and been silent too long. {@link #next} gives them
   * first.
   */
  public void findLost(double now) {
    boolean oldest = true;
    for (Sent sent : unanswered.values()) {
      if (Double.isNaN(sent.silentSince) && hasLeftQueue(sent)) {
        sent.silentSince = now;
      }
      boolean presumed =
          oldest && cannotTell(sent) && now - Math.max(quietSince, sent.sentAt) > patience(sent);
      if (presumed || now - sent.silentSince > patience(sent)) {
        sent.resends++;
        sendAgain(sent, true);
      }
      oldest = false;
    }
  }

  /** Forgets what is unanswered, and returns the session that evaluators should now skip. */
  public String withdraw(int withdrawals) {
    String withdrawn = session;
    session = run + '.' + withdrawals;
    unanswered.clear();
    toSendAgain.clear();
    return withdrawn;
  }

  /** The request for a chunk that is open. */
  public Request request(String id, Chunk chunk) {
    return new Request(
        id,
        study.name(),
        workload.params(chunk),
        workload.seeds(chunk),
        outputs,
        replyTo,
        fingerprint);
  }

  /** Samples sent again by this dispatcher. */
  public long resent() {
    return resent;
  }

  /** Samples that evaluators are known to have taken. */
  public long inFlight() {
    long samples = 0;
    for (Sent sent : unanswered.values()) {
      samples += !Double.isNaN(sent.silentSince) || hasLeftQueue(sent) ? sent.chunk.count() : 0;
    }
    return samples;
  }

  /** For how long requests have been waiting with no word from any evaluator. */
  public double quietSeconds(double now) {
    return unanswered.isEmpty() ? 0 : now - quietSince;
  }

  /** One worker's usual time for a sample, or NaN before the first reply. */
  public double sampleSeconds() {
    return sizing.sampleSeconds();
  }

  private void sendAgain(Sent sent, boolean lost) {
    sent.lost = lost;
    sent.ticket = null;
    sent.beating = false;
    sent.silentSince = Double.NaN;
    toSendAgain.add(sent);
  }

  private Request send(Sent sent, double now) {
    sent.sentAt = now;
    return request(sent.id, sent.chunk);
  }

  private boolean hasLeftQueue(Sent sent) {
    return sent.ticket != null
        && sent.ticket.position() < taken.getOrDefault(sent.ticket.lane(), 0L);
  }

  /** An evaluator that joins no group, or commits nothing, takes requests without a trace. */
  private boolean cannotTell(Sent sent) {
    return sent.ticket != null
        && Double.isNaN(sent.silentSince)
        && !backlog.taken().containsKey(sent.ticket.lane())
        && (everHeard || !backlog.groups().isEmpty());
  }

  private double patience(Sent sent) {
    boolean byHeartbeat = sent.beating && !Double.isNaN(heartbeatSeconds);
    double usual = byHeartbeat ? heartbeatSeconds : sizing.sampleSeconds() * sent.chunk.count();
    double first =
        Double.isNaN(usual)
            ? FIRST_PATIENCE_SECONDS
            : Math.max(LEAST_PATIENCE_SECONDS, USUAL_DURATIONS * usual);
    return Math.scalb(first, sent.resends);
  }
}
