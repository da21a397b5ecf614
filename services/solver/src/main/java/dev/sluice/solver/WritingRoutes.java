package dev.sluice.solver;

import dev.sluice.common.BadInputException;
import dev.sluice.engine.warm.WarmStarts;
import dev.sluice.monitor.http.HttpError;
import dev.sluice.monitor.http.Response;
import dev.sluice.monitor.http.Route;
import dev.sluice.study.Budget;
import dev.sluice.study.Result;
import dev.sluice.study.Study;
import dev.sluice.study.StudyCheck;
import dev.sluice.study.StudyReader;
import dev.sluice.study.StudyWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import reactor.core.publisher.Flux;

/** The routes that submit, stop, extend and delete studies. */
final class WritingRoutes {
  static final String OTHER_BUDGET = "exists with another budget";

  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int TOO_MANY = 429;

  private final Shared shared;
  private final SubmissionRegistry catalogue;
  private final StudyCheck check;
  private final ServiceLimits limits;

  WritingRoutes(Shared shared, StudyCheck check, ServiceLimits limits) {
    this.shared = shared;
    this.check = check;
    this.limits = limits;
    catalogue = shared.catalogue();
  }

  List<Route> all() {
    return List.of(
        new Route("POST", "/studies", this::submit),
        new Route("POST", "/studies/{name}/stop", this::stop),
        new Route("PUT", "/studies/{name}/budget", this::extend),
        new Route("DELETE", "/studies/{name}", this::delete));
  }

  /** One at a time, so that a burst can neither pass the limits nor fill the heap with parsing. */
  private synchronized Response submit(Route.Call call) {
    Study study = StudyReader.parse(call.body(), "study", check);
    if (study.warmStart().isPending()) {
      throw new BadInputException(WarmStarts.NO_PATHS);
    }
    // What every solver will read back must be readable, and is what a repeat is compared with.
    byte[] stored = StudyWriter.toJson(study).getBytes(StandardCharsets.UTF_8);
    Study filledIn = StudyReader.parse(stored, "the study with its defaults filled in");
    Submission mine = Submission.of(UUID.randomUUID().toString(), filledIn, stored.length, 0);
    catalogue.catchUp(PATIENCE);
    if (catalogue.find(study.name()).isEmpty()) {
      requireRoomToKeep(mine);
      requireRoomToRun();
      shared.memory().require(filledIn);
      catalogue.submit(mine);
    }
    Submission first = known(study.name());
    if (!first.isRepeatedBy(filledIn)) {
      throw new HttpError(
          409,
          first.isRepeatedBy(filledIn.withBudget(first.firstBudget()))
              ? "study '%s' %s; raise that with 'sluice submit --resume' or PUT /studies/%1$s/budget"
                  .formatted(study.name(), OTHER_BUDGET)
              : "another study is named '%s'; rename this one, or delete that one"
                  .formatted(study.name()));
    }
    return result(first.id().equals(mine.id()) ? 201 : 200, first)
        .withHeader("Location", "/studies/" + study.name());
  }

  /** Answers 202 if the study's solver has not confirmed it in time, as during a takeover. */
  private Response stop(Route.Call call) {
    Submission submission = current(call.name());
    if (!submission.stopped() && !shared.statuses().isSettled(submission)) {
      catalogue.stop(submission);
    }
    boolean confirmed =
        Flux.interval(Duration.ZERO, Duration.ofMillis(20))
            .onBackpressureDrop()
            .take(PATIENCE)
            .any(tick -> shared.unsettled(call.name()).isEmpty())
            .blockOptional()
            .orElse(false);
    return result(confirmed ? 200 : 202, known(call.name()));
  }

  private synchronized Response extend(Route.Call call) {
    Submission submission = current(call.name());
    Budget budget = StudyReader.parseBudget(call.body());
    requireGrowth(submission, budget);
    boolean settled = shared.statuses().isSettled(submission);
    boolean finished =
        shared.statuses().progress(submission).result().state() == Result.State.FINISHED;
    boolean same = budget.equals(submission.study().budget());
    if (!same || submission.stopped() || (settled && !finished)) {
      if (settled) {
        requireRoomToRun();
      }
      catalogue.extend(submission, budget);
    }
    Submission extended = known(call.name());
    requireGrowth(extended, budget);
    return result(200, extended);
  }

  private Response delete(Route.Call call) {
    catalogue.delete(current(call.name()));
    return Response.noContent();
  }

  private static void requireGrowth(Submission submission, Budget budget) {
    Budget present = submission.study().budget();
    if (!budget.covers(present)) {
      throw new HttpError(
          409,
          "a budget can only grow: no limit may be lowered or added. It is now "
              + BudgetText.inWords(present));
    }
  }

  private void requireRoomToKeep(Submission added) {
    if (catalogue.all().size() >= limits.kept()) {
      throw new HttpError(
          TOO_MANY, "the service keeps at most " + limits.kept() + " studies; delete some");
    }
    if (catalogue.all().stream().mapToLong(Submission::weight).sum() + added.weight()
        > limits.bytes()) {
      throw new HttpError(
          TOO_MANY,
          "the service keeps at most " + (limits.bytes() >> 20) + " MiB of studies; delete some");
    }
  }

  private void requireRoomToRun() {
    if (catalogue.all().stream().filter(it -> !shared.statuses().isSettled(it)).count()
        >= limits.running()) {
      throw new HttpError(
          TOO_MANY,
          "the service runs at most "
              + limits.running()
              + " studies at once; wait for one to end, or raise --max-running");
    }
  }

  private Submission current(String name) {
    catalogue.catchUp(PATIENCE);
    shared.statuses().catchUp(PATIENCE);
    return known(name);
  }

  private Submission known(String name) {
    return catalogue.find(name).orElseThrow(() -> HttpError.noSuchStudy(name));
  }

  private Response result(int status, Submission submission) {
    return Response.json(status, shared.statuses().progress(submission).result());
  }
}
