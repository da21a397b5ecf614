package dev.sluice.engine.dispatch;

import static java.util.Objects.requireNonNull;

import dev.sluice.study.Samples;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A failed evaluation that may be the machine's, and the evaluators on which it has failed. */
final class DisputedFailure {
  /** At the start, a quick failure can come before the others have said that they are there. */
  private static final double GRACE_SECONDS = 2;

  /** How long a silent evaluator's opinion is awaited, if the group still seems to have it. */
  private static final double PATIENCE_SECONDS = 60;

  private static final double PATIENCE_IF_GONE_SECONDS = 5;
  private static final int ENOUGH_WITNESSES = 3;

  private final Map<KnownEvaluator, Testimony> witnesses = new LinkedHashMap<>();

  /** Whether a copy has gone out since the last failure. */
  boolean asked;

  enum Verdict {
    BELIEVE,
    ASK_ANOTHER,
    WAIT
  }

  /** {@code sound} says that the evaluator's answer before this one had a value. */
  private record Testimony(Evaluated failure, boolean sound, long goodAnswers) {}

  /** Returns whether this evaluator is a new witness. */
  boolean add(KnownEvaluator witness, Evaluated failure, boolean sound) {
    asked = false;
    return witnesses.put(witness, new Testimony(failure, sound, witness.goodAnswers())) == null;
  }

  /** Credits or blames the earlier witnesses, by what another evaluator made of the same seeds. */
  void compare(KnownEvaluator other, Samples samples) {
    witnesses.forEach(
        (witness, said) -> {
          if (witness.equals(other)) {
            return;
          }
          Samples theirs = said.failure().samples();
          if (IntStream.range(0, theirs.count())
              .anyMatch(i -> theirs.isFailed(i) && !samples.isFailed(i))) {
            witness.refuted(said.goodAnswers(), said.failure().error());
          } else if (other.goodAnswers() > 0) {
            witness.confirmed();
          }
        });
  }

  /** The witnesses whose word counts. */
  List<KnownEvaluator> credible(Roster roster) {
    return witnesses.keySet().stream().filter(roster::isFit).toList();
  }

  /** What a credible witness reported. There must be one. */
  Evaluated failure(Roster roster) {
    List<KnownEvaluator> credible = credible(roster);
    KnownEvaluator best =
        credible.stream()
            .filter(this::wasSound)
            .findFirst()
            .orElse(credible.get(credible.size() - 1));
    return requireNonNull(witnesses.get(best)).failure();
  }

  /** {@code members} counts the evaluators on the topic, heard of or not. */
  Verdict judge(Roster roster, int members, double now) {
    List<KnownEvaluator> credible = credible(roster);
    long sound = credible.stream().filter(this::wasSound).count();
    if (credible.isEmpty() || sound >= 2) {
      return credible.isEmpty() ? Verdict.ASK_ANOTHER : Verdict.BELIEVE;
    }
    boolean proven = credible.stream().anyMatch(it -> it.goodAnswers() > 0);
    List<KnownEvaluator> others = others(roster, proven && members <= credible.size(), now);
    if (credible.stream().anyMatch(it -> worksOtherwise(it) && !roster.lags(it))) {
      others.removeIf(roster::lags);
    }
    if (!proven && now - roster.firstHeard() < GRACE_SECONDS) {
      return others.isEmpty() ? Verdict.WAIT : Verdict.ASK_ANOTHER;
    }
    if (credible.size() >= ENOUGH_WITNESSES
        && (sound > 0 || others.stream().allMatch(KnownEvaluator::lastAnswerFailed))) {
      return Verdict.BELIEVE;
    }
    // One that has never given a value is not believed while the topic has somebody else to ask.
    long unfit = roster.all().stream().filter(it -> !roster.isFit(it)).count();
    boolean somebodyElse =
        !proven
            && members > credible.size() + unfit
            && credible.stream().allMatch(KnownEvaluator::isNamed);
    return others.isEmpty() && !somebodyElse ? Verdict.BELIEVE : Verdict.ASK_ANOTHER;
  }

  /** Those who could still give an opinion. */
  private List<KnownEvaluator> others(Roster roster, boolean seemGone, double now) {
    List<KnownEvaluator> others = new ArrayList<>();
    for (KnownEvaluator it : roster.all()) {
      if (roster.isFit(it) && !witnesses.containsKey(it)) {
        it.awaitedSince = Double.isNaN(it.awaitedSince) ? now : it.awaitedSince;
        if (now - it.awaitedSince < (seemGone ? PATIENCE_IF_GONE_SECONDS : PATIENCE_SECONDS)) {
          others.add(it);
        }
      }
    }
    return others;
  }

  /** Whether it gave a value just before this failure or after it, and was never proved wrong. */
  private boolean worksOtherwise(KnownEvaluator witness) {
    Testimony said = requireNonNull(witnesses.get(witness));
    return (said.sound() || witness.goodAnswers() > said.goodAnswers()) && !witness.everRefuted();
  }

  private boolean wasSound(KnownEvaluator witness) {
    return requireNonNull(witnesses.get(witness)).sound();
  }
}
