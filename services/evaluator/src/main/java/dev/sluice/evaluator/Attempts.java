package dev.sluice.evaluator;

import dev.sluice.protocol.Request;

/** Answers requests on one worker's simulator, and tries again after a crash or a timeout. */
final class Attempts {
  private static final int PER_SEED = 3;

  private final Simulator simulator;
  private final Probation probation;
  private final Incidents incidents;

  Attempts(Simulator simulator, Probation probation, Incidents incidents) {
    this.simulator = simulator;
    this.probation = probation;
    this.incidents = incidents;
  }

  /**
   * One value per seed.
   *
   * @throws Refusal if the simulator has turned out to be broken
   */
  Simulator.Answer answer(Request request) throws InterruptedException {
    probation.begin(request.params());
    int[] seeds = request.seeds();
    if (seeds.length == 1) {
      return persist(request);
    }
    if (seeds.length > 1 && simulator.takesSeveralSeeds()) {
      try {
        return attempt(request);
      } catch (Fault fault) {
        incidents.retried(request, fault);
      }
    }
    double[] values = new double[seeds.length];
    Simulator.Answer firstFailed = Simulator.Answer.of();
    for (int i = 0; i < seeds.length; i++) {
      Simulator.Answer one = persist(part(request, i));
      values[i] = one.values()[0];
      firstFailed = firstFailed.error() == null ? one : firstFailed;
    }
    return new Simulator.Answer(values, firstFailed.cause(), firstFailed.error());
  }

  private Simulator.Answer persist(Request single) throws InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        return attempt(single);
      } catch (Fault fault) {
        // Another worker may get an answer while this one looks into the fault.
        if (!probation.passed() && simulator.failsEverywhere(fault) && !probation.passed()) {
          throw new Refusal(fault.text());
        }
        if (attempt == PER_SEED) {
          return giveUp(single, fault);
        }
        incidents.retried(single, fault);
      }
    }
  }

  private Simulator.Answer attempt(Request request) throws Fault, InterruptedException {
    Simulator.Answer answer = simulator.evaluate(request);
    probation.answered();
    if (answer.error() != null) {
      incidents.failed(request, answer);
    }
    return answer;
  }

  private Simulator.Answer giveUp(Request single, Fault fault) {
    if (probation.brokenAfter(single.params(), fault.kind())) {
      throw new Refusal(
          "no point has been answered yet, and every attempt has failed. At the last, "
              + fault.text());
    }
    Simulator.Answer failed =
        new Simulator.Answer(new double[] {Double.NaN}, fault.kind(), fault.text());
    incidents.failed(single, failed);
    return failed;
  }

  /** An id of its own keeps a repeated reply for one seed from being taken for the next seed's. */
  private static Request part(Request whole, int index) {
    return new Request(
        whole.id() + "." + index,
        whole.study(),
        whole.params(),
        new int[] {whole.seeds()[index]},
        whole.replyTo(),
        whole.fingerprint());
  }
}
