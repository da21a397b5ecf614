package dev.sluice.engine.dispatch;

import static java.util.Objects.requireNonNull;

import dev.sluice.engine.search.Chunk;
import dev.sluice.engine.search.Workload;
import dev.sluice.log.LogRecord;
import dev.sluice.log.RunSummary;
import dev.sluice.protocol.Reply;
import dev.sluice.protocol.Request;
import dev.sluice.protocol.Routing;
import dev.sluice.protocol.Sender;
import dev.sluice.protocol.transport.Backlog;
import dev.sluice.protocol.transport.Stall;
import dev.sluice.protocol.transport.Ticket;
import dev.sluice.study.Outputs;
import dev.sluice.study.Samples;
import dev.sluice.study.Study;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a study's open batches into requests, decides which replies count, and sends again what was
 * lost, refused or held up. It reads no clock: each call is given the time in seconds, so it also
 * runs in virtual time.
 */
public final class Dispatcher {
  /** So many evaluators must fall silent on a suspect before it counts as a failure. */
  private static final int MOST_LOSSES_ALONE = 2;

  private final Study study;
  private final @Nullable String fingerprint;
  private final List<String> outputs;
  private final Workload workload;
  private final String run;
  private final String replyTo;
  private final boolean local;
  private final RequestSizing sizing;
  private final Roster roster;
  private final Losses losses;
  private final Refusals refusals;
  private final Stragglers stragglers;
  private final Diagnosis diagnosis;
  private final Resends resends = new Resends();
  private final Map<String, Pending> unanswered = new LinkedHashMap<>();

  private String session;
  private @Nullable Backlog backlog;
  private @Nullable String localRefusal;
  private double quietSince;
  private double lastAnswer;
  private long copies;
  private long lastOrderHeard;
  private long resent;

  public Dispatcher(
      Study study, Workload workload, RunSummary recorded, String replyTo, Evaluators evaluators) {
    this.study = study;
    this.workload = workload;
    this.replyTo = replyTo;
    run = recorded.run();
    session = run + '.' + recorded.withdrawals();
    fingerprint = study.simulator().fingerprint();
    outputs = new Outputs(study).names();
    local = evaluators instanceof Evaluators.InProcess;
    sizing = new RequestSizing(study.parallelism(), Request.mostSeeds(outputs));
    roster =
        new Roster(wantedVersion(study, recorded, evaluators), study.simulator().version() != null);
    losses = new Losses(sizing);
    refusals = new Refusals(roster);
    stragglers = new Stragglers(roster);
    diagnosis = new Diagnosis(workload, roster, study.simulator().timeout() != null);
  }

  /** The next request to send, or null while there is none or enough are unanswered. */
  public @Nullable Request next(double now) {
    Request again = nextAgain(now);
    if (again != null || unanswered.size() >= sizing.window()) {
      return again;
    }
    Chunk chunk = workload.claim(sizing.seedsPerRequest(workload.missing()));
    if (chunk == null) {
      return local || !study.simulator().repeatSlow() ? null : repeatStragglers(now);
    }
    if (unanswered.isEmpty()) {
      quietSince = now;
      lastAnswer = now;
    }
    return send(open(chunk), now);
  }

  public void queued(Ticket ticket) {
    Pending it = unanswered.get(ticket.id());
    if (it != null && !it.isDue() && (it.dispute == null || it.dispute.asked)) {
      it.ticket = ticket;
    }
  }

  /** The samples that a reply is about, or null if it answers another run. */
  public @Nullable Chunk chunkOf(Reply reply) {
    Pending it = unanswered.get(reply.id());
    return it == null ? RequestIds.parse(run, reply.id()) : it.chunk;
  }

  /** How long ago the reply's request was last sent, or NaN if it is settled. */
  public double roundTrip(Reply reply, double now) {
    Pending it = unanswered.get(reply.id());
    return it == null ? Double.NaN : now - it.sentAt;
  }

  /** Takes a reply of this run that is no answer: working, returned or refused. */
  public void heard(Reply reply, double now) {
    KnownEvaluator by = roster.heard(local ? Sender.ANONYMOUS : reply.sender(), now);
    Pending it = unanswered.get(reply.id());
    if (it == null) {
      // The refusal that ended an earlier session must not end this one too.
      return;
    }
    noteHeard(it);
    if (reply.kind() == Reply.Kind.WORKING) {
      working(it, by, now);
    } else if (reply.kind() == Reply.Kind.REFUSED) {
      refused(it, by, String.valueOf(reply.error()), now);
    } else if (!roster.isFit(by) || avoided(it).contains(by.name)) {
      resends.addBounced(it, false, now);
    } else if (it.ticket != null || by.isNamed()) {
      // Without a ticket, another copy is on its way, or this one has outrun its ticket.
      quietSince = now;
      it.holders.remove(by);
      resends.add(it, false, now);
    }
  }

  /** Takes an answer of this run, and returns what of it may be recorded now. */
  public List<Evaluated> answered(Reply reply, Evaluated answer, double now) {
    Pending it = unanswered.get(reply.id());
    if (it != null) {
      noteHeard(it);
    }
    if (local) {
      return accept(it, answer, reply.seconds(), now);
    }
    KnownEvaluator by = roster.heard(reply.sender(), now);
    Samples samples = answer.samples();
    boolean sound = by.goodAnswers() > 0 && !by.lastAnswerFailed();
    by.answered(samples, reply.seconds(), now);
    if (it != null) {
      it.holders.remove(by);
    }
    if (roster.isMismatched(by)) {
      if (it != null) {
        resends.addBounced(it, true, now);
      }
      return List.of();
    }
    if (!by.lastAnswerFailed()) {
      roster.adoptVersionOf(by);
      refusals.clear();
    }
    quietSince = roster.isFit(by) ? now : quietSince;
    if (it != null && it.dispute != null) {
      it.dispute.compare(by, samples);
      roster.changed();
    }
    // A value for the last seed shows that the machine did not break down on the way.
    if (samples.failures() == 0 || (by.isTrusted() && !samples.isFailed(samples.count() - 1))) {
      return accept(it, answer, reply.seconds(), now);
    }
    return it == null ? answer.successes() : dispute(it, by, sound, answer, now);
  }

  public void saw(Backlog latest) {
    backlog = latest;
    losses.saw(latest);
  }

  /**
   * Does what depends on the time: {@link #next} then gives lost requests first. Returns the
   * failures that have come to count as their point's.
   */
  public List<Evaluated> review(double now) {
    List<Evaluated> failures = new ArrayList<>();
    for (Pending it : losses.find(unanswered.values(), quietSince, now)) {
      failures.addAll(lost(it, now));
    }
    for (Pending it : unanswered.values().stream().filter(each -> each.dispute != null).toList()) {
      failures.addAll(judge(it, false, now));
    }
    return failures;
  }

  /** Why no evaluator can run the study, or null while one may. */
  public @Nullable String finalRefusal(double now) {
    return local ? localRefusal : refusals.finalReason(isUnserved(), now);
  }

  /** Forgets what is unanswered, and returns the session that evaluators should now skip. */
  public String withdraw(int withdrawals) {
    String withdrawn = session;
    session = run + '.' + withdrawals;
    unanswered.clear();
    resends.clear();
    return withdrawn;
  }

  /** The request for a chunk that is open. */
  public Request request(String id, Chunk chunk) {
    return request(id, chunk, Routing.NONE);
  }

  /** Samples sent again by this dispatcher. */
  public long resent() {
    return resent;
  }

  /** Samples that evaluators are known to have taken. */
  public long inFlight() {
    return unanswered.values().stream()
        .filter(losses::isInFlight)
        .mapToLong(it -> it.chunk.count())
        .sum();
  }

  /** For how long requests have been waiting with no word from any fit evaluator. */
  public double quietSeconds(double now) {
    return unanswered.isEmpty() ? 0 : now - quietSince;
  }

  /** One worker's usual time for a sample, or NaN before the first reply. */
  public double sampleSeconds() {
    return sizing.sampleSeconds();
  }

  public List<EvaluatorStatus> evaluators(double now) {
    return roster.statuses(now);
  }

  /** What holds the study up on this queue, or null. */
  public @Nullable Stall stall(String queue, double now) {
    if (backlog != null && backlog.stall() != null) {
      return backlog.stall();
    }
    return unanswered.isEmpty()
        ? null
        : diagnosis.of(
            unanswered.values(),
            new Diagnosis.Traffic(
                queue, isUnserved(), now - quietSince, now - lastAnswer, sampleSeconds(), now));
  }

  private static String wantedVersion(Study study, RunSummary recorded, Evaluators evaluators) {
    if (study.simulator().version() != null) {
      return study.simulator().version();
    }
    if (evaluators instanceof Evaluators.OnTopic topic && !topic.version().isEmpty()) {
      return topic.version();
    }
    return recorded.versions().isEmpty()
        ? ""
        : recorded.versions().get(recorded.versions().size() - 1);
  }

  private void noteHeard(Pending it) {
    losses.heard(it);
    lastOrderHeard =
        it.losses + it.repeats == 0 ? Math.max(lastOrderHeard, it.order) : lastOrderHeard;
  }

  private void working(Pending it, KnownEvaluator by, double now) {
    losses.working(it, by, now);
    if (it.holders.putIfAbsent(by, now) == null) {
      it.claimed = true;
      stragglers.taken(by, now);
    }
    if (roster.isFit(by)) {
      quietSince = now;
    }
    if (roster.isFit(by) && by.isNamed()) {
      refusals.clear();
    }
  }

  private void refused(Pending it, KnownEvaluator by, String error, double now) {
    if (local) {
      localRefusal = error;
      return;
    }
    by.refused(error);
    roster.changed();
    refusals.add(by, error, now);
    it.holders.remove(by);
    resends.addBounced(it, false, now);
  }

  private List<Evaluated> accept(
      @Nullable Pending it, Evaluated answer, double seconds, double now) {
    if (it != null) {
      settle(it);
      sizing.answered(it.chunk.count(), seconds, now - lastAnswer, now);
      lastAnswer = now;
      quietSince = now;
    }
    return List.of(answer);
  }

  private List<Evaluated> dispute(
      Pending it, KnownEvaluator by, boolean sound, Evaluated answer, double now) {
    it.dispute = it.dispute == null ? new DisputedFailure() : it.dispute;
    boolean news = it.dispute.add(by, answer, sound) && roster.isFit(by);
    it.forgetCopies();
    List<Evaluated> believed = judge(it, !news, now);
    if (believed.isEmpty()) {
      return answer.successes();
    }
    // The witness that is quoted may have failed on more seeds than this one.
    return believed.get(0).equals(answer)
        ? believed
        : Stream.concat(answer.successes().stream(), believed.stream()).toList();
  }

  /** Returns the disputed failure if it now counts, and otherwise sees to another opinion. */
  private List<Evaluated> judge(Pending it, boolean bounced, double now) {
    DisputedFailure dispute = requireNonNull(it.dispute);
    DisputedFailure.Verdict verdict =
        dispute.judge(roster, backlog == null ? 0 : backlog.members(), now);
    if (verdict == DisputedFailure.Verdict.BELIEVE) {
      Evaluated failure = dispute.failure(roster);
      return accept(it, failure, failure.source().seconds() * it.chunk.count(), now);
    }
    if (verdict == DisputedFailure.Verdict.ASK_ANOTHER && !dispute.asked) {
      dispute.asked = true;
      if (bounced) {
        resends.addBounced(it, true, now);
      } else {
        resends.add(it, true, now);
      }
    }
    return List.of();
  }

  /** Returns a failure if the request has ended too many evaluators, and otherwise resends it. */
  private List<Evaluated> lost(Pending it, double now) {
    Optional<KnownEvaluator> holder =
        it.holders.keySet().stream().filter(KnownEvaluator::isNamed).findFirst();
    it.holders.clear();
    it.firstLostAt = it.losses == 0 ? now : it.firstLostAt;
    // If it had been repeated, both copies are gone.
    it.losses += it.losses == 0 && it.repeats > 0 && holder.isPresent() ? 2 : 1;
    it.lossesAlone += holder.isPresent() && resends.isAlone(it) ? 1 : 0;
    if (holder.isEmpty() || it.losses < Resends.LOSSES_TO_SUSPECT) {
      resends.add(it, true, now);
    } else if (it.chunk.count() > 1) {
      splitIntoSeeds(it, now);
    } else if (it.lossesAlone < MOST_LOSSES_ALONE
        || !losses.isLongOverdue(it, now)
        || !workload.isOpen(it.chunk)) {
      resends.addSuspect(it, now);
    } else {
      settle(it);
      String error =
          "the evaluation at "
              + Wording.place(workload, it.chunk)
              + " was lost "
              + it.losses
              + " times. It seems to end each evaluator that takes it.";
      return List.of(
          new Evaluated(
              it.chunk,
              Samples.failed(1, Math.max(1, outputs.size())),
              error,
              new LogRecord.Source(holder.get().name, holder.get().version, Double.NaN)));
    }
    return List.of();
  }

  private void splitIntoSeeds(Pending whole, double now) {
    settle(whole);
    for (int i = 0; i < whole.chunk.count(); i++) {
      Pending single = open(Evaluated.part(whole.chunk, i, 1));
      single.losses = 1;
      single.firstLostAt = whole.firstLostAt;
      resends.add(single, true, now);
    }
  }

  private @Nullable Request repeatStragglers(double now) {
    for (Pending it : stragglers.choose(unanswered.values(), lastOrderHeard, now)) {
      it.repeats++;
      resends.add(it, true, now);
    }
    return nextAgain(now);
  }

  private @Nullable Request nextAgain(double now) {
    for (Pending it = resends.poll(now); it != null; it = resends.poll(now)) {
      if (it.equals(unanswered.get(it.id)) && workload.needs(it.chunk)) {
        resent += it.costly ? it.chunk.count() : 0;
        return send(it, now);
      }
      settle(it);
    }
    return null;
  }

  private Pending open(Chunk chunk) {
    Pending it = new Pending(RequestIds.of(session, chunk), chunk);
    unanswered.put(it.id, it);
    return it;
  }

  private void settle(Pending it) {
    unanswered.remove(it.id, it);
    resends.settled(it);
  }

  private Request send(Pending it, double now) {
    it.sentAt = now;
    it.order = ++copies;
    if (it.dispute != null) {
      it.dispute.asked = true;
    }
    if (local) {
      return request(it.id, it.chunk);
    }
    Routing all = roster.routing(now);
    return request(
        it.id,
        it.chunk,
        new Routing(
            all.version(),
            avoided(it),
            all.failing(),
            all.slow(),
            all.usualSeconds(),
            it.losses + it.repeats > 0 && roster.hasNamed()));
  }

  /** The named evaluators that are at it already, or have failed on it. */
  private List<String> avoided(Pending it) {
    if (it.dispute == null && it.repeats == 0) {
      return List.of();
    }
    return Stream.concat(
            it.holders.keySet().stream(),
            it.dispute == null ? Stream.empty() : it.dispute.credible(roster).stream())
        .filter(KnownEvaluator::isNamed)
        .map(each -> each.name)
        .toList();
  }

  private Request request(String id, Chunk chunk, Routing routing) {
    return new Request(
        id,
        study.name(),
        workload.params(chunk),
        workload.seeds(chunk),
        outputs,
        replyTo,
        fingerprint,
        routing);
  }

  private boolean isUnserved() {
    return backlog != null && backlog.groups().isEmpty();
  }
}
