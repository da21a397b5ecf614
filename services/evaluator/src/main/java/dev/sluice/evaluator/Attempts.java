package dev.sluice.evaluator;

import dev.sluice.protocol.Request;
import dev.sluice.study.Samples;

/** Answers requests on one worker's simulator, and tries again after a crash or a timeout. */
final class Attempts {

  private final Simulator simulator;
  private final BrokenSimulatorDetector detector;
  private final Incidents incidents;

  Attempts(Simulator simulator, BrokenSimulatorDetector detector, Incidents incidents) {
    this.simulator = simulator;
    this.detector = detector;
    this.incidents = incidents;
  }

  /**
   * One value per seed.
   *
   * @throws Refusal if the simulator has turned out to be broken
   */
  Outcome answer(Request request) throws InterruptedException {
    detector.begin(request.params());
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
    int width = request.width();
    double[] cells = new double[seeds.length * width];
    Outcome worst = Outcome.of(Samples.of());
    int failures = 0;
    for (int i = 0; i < seeds.length; i++) {
      Outcome one = persist(part(request, i));
      System.arraycopy(one.samples().cells(), 0, cells, i * width, width);
      worst = worst.error() == null || one.failures() > worst.failures() ? one : worst;
      failures += one.failures();
    }
    return new Outcome(
        new Samples(width, cells), worst.cause(), worst.error(), failures, worst.shape());
  }

  private Outcome persist(Request single) throws InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        return attempt(single);
      } catch (Fault fault) {
        // Another worker may get an answer while this one looks into the fault.
        if (!detector.passed() && simulator.failsEverywhere(fault) && !detector.passed()) {
          throw new Refusal(fault.text());
        }
        if (attempt == simulator.attempts()) {
          return giveUp(single, fault);
        }
        incidents.retried(single, fault);
      }
    }
  }

  private Outcome attempt(Request request) throws Fault, InterruptedException {
    Outcome answer = simulator.evaluate(request);
    if (answer.shape() != Outcome.Shape.WRONG) {
      detector.answered();
    } else if (detector.brokenAfter(request.params(), Cause.MALFORMED)) {
      throw new Refusal("no value has fitted the study yet. At the last, " + answer.error());
    }
    if (answer.error() != null) {
      incidents.failed(request, answer);
    }
    return answer;
  }

  private Outcome giveUp(Request single, Fault fault) {
    if (detector.brokenAfter(single.params(), fault.kind())) {
      throw new Refusal(
          "no point has been answered yet, and every attempt has failed. At the last, "
              + fault.text());
    }
    Outcome failed = Outcome.failed(single, fault.kind(), fault.text());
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
        whole.outputs(),
        whole.replyTo(),
        whole.fingerprint());
  }
}
