package dev.sluice.monitor.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.LongStream;

/** Every metric of ours. Its name is {@code sluice_} and the constant's, in lower case. */
enum Metric {
  STUDY_STATE("1 for the state that the study is in, 0 for the others."),
  EVALUATIONS_TOTAL("Evaluations recorded, failed ones included."),
  FAILED_EVALUATIONS_TOTAL("Evaluations recorded as failed."),
  BUDGET_SPENT_RATIO("The share of the budget that is spent, by whichever limit is nearer."),
  BUDGET_LEFT_EVALUATIONS("Evaluations left in the budget."),
  BUDGET_LEFT_SECONDS("How long the rest of the budget lasts at the present rate."),
  RUNNING_ESTIMATE("The solver's estimate of its recommendation's mean. Not a fresh measurement."),
  RUNNING_ESTIMATE_STANDARD_ERROR("The standard error of the running estimate."),
  NOISE_STANDARD_DEVIATION("The standard deviation of one evaluation near the recommendation."),
  STEP_SIZE_RATIO("The search radius, as a multiple of the first one."),
  REPLICATES("Evaluations that each point gets at present."),
  BERNSTEIN_STOPS_TOTAL("Comparisons that a Bernstein bound ended early."),
  RACE_ELIMINATIONS_TOTAL("Points that a race has eliminated."),
  MEMBER_SHARE_RATIO("A portfolio member's share of the evaluations."),
  MEMBER_LEADING("1 for the member whose recommendation is the portfolio's."),
  RECOMMENDED_PARAMETER("The recommendation's first elements, in the parameters' units."),
  RECOMMENDED_CHOICE(
      "1 for the recommended choice of each of the first parameters that have choices."),
  TRUE_REGRET("How far the recommendation's true mean is from the best, for built-in simulators."),
  MEASURED_VALUE("The recommendation's mean on fresh seeds, and its interval."),
  MEASURED_GAIN("The measured gain over the start, and its interval."),
  MEASURED_OUTPUT("An output's mean on fresh seeds, and its interval, for the first outputs."),
  CONSTRAINT_VERDICT(
      "1 for the verdict that fresh seeds give each of the first constraints on outputs."),
  FRONT_OBJECTIVE(
      "An objective's mean on fresh seeds at each point of the front, and its interval."),

  QUEUED_EVALUATIONS("Evaluations asked for that no evaluator is known to have taken."),
  IN_FLIGHT_EVALUATIONS("Evaluations that evaluators have taken and not answered."),
  WAITING_FOR_EVALUATOR("1 while work waits on a topic that no evaluator serves."),
  STALLED("1 for the reason that holds the study up, 0 for the others."),
  EVALUATOR_EVALUATIONS_PER_SECOND("An evaluator's recent rate for the study."),
  EVALUATOR_EVALUATION_SECONDS("An evaluator's mean time for one of the study's evaluations."),
  EVALUATOR_FAILURE_RATIO("The share of an evaluator's evaluations that failed."),
  EVALUATOR_SET_ASIDE("1 while an evaluator is broken, far too slow or of another version."),
  ROUND_TRIP_SECONDS("Time from sending a request to its reply."),
  RESENT_EVALUATIONS_TOTAL("Evaluations sent again: lost, overdue or for a second opinion."),
  DROPPED_REPLIES_TOTAL("Replies that were of no use."),
  RECOVERIES_TOTAL("Times that this process picked a study up from its log."),

  WORKERS("An evaluator's workers."),
  EVALUATION_SECONDS("The simulator's time for one evaluation."),
  SIMULATOR_FAILURES_TOTAL("Failed attempts at an evaluation, retried ones included."),
  UNSERVED_REQUESTS_TOTAL("Requests that an evaluator skipped or refused."),

  GARBAGE_RECORDS_TOTAL("Kafka records that were skipped because they could not be read."),
  KAFKA_SENT_RECORDS_TOTAL("Records that the Kafka producer has sent."),
  KAFKA_SENT_BYTES_TOTAL("Bytes that the Kafka clients have sent."),
  KAFKA_SEND_RETRIES_TOTAL("Records that the Kafka producer had to send again."),
  KAFKA_SEND_ERRORS_TOTAL("Records that the Kafka producer could not send."),
  KAFKA_REQUEST_LATENCY_SECONDS("The mean time of the Kafka producer's recent requests."),
  KAFKA_RECEIVED_RECORDS_TOTAL("Records that the Kafka consumers have received."),
  KAFKA_RECEIVED_BYTES_TOTAL("Bytes that the Kafka clients have received."),

  PROCESS_INFO("1 for each Sluice process, with its role.");

  /** Simulators take from microseconds to hours, so there are two buckets for each decade. */
  private static final Duration[] BUCKETS =
      LongStream.iterate(10_000, nanos -> nanos * 10)
          .limit(10)
          .flatMap(nanos -> LongStream.of(nanos, 3 * nanos))
          .mapToObj(Duration::ofNanos)
          .toArray(Duration[]::new);

  private final String help;

  Metric(String help) {
    this.help = help;
  }

  String exposedName() {
    return "sluice_" + name().toLowerCase(Locale.ROOT);
  }

  /** Micrometer knows a suffix such as {@code info} only after a dot. */
  private String meterName() {
    return exposedName().replace('_', '.');
  }

  /** A gauge, or a counter if the name says so, that is read at each scrape. */
  Meter reading(MeterRegistry registry, Tags tags, DoubleSupplier value) {
    if (name().endsWith("_TOTAL")) {
      // Micrometer holds the first argument weakly, and the function strongly.
      return FunctionCounter.builder(meterName(), this, unused -> value.getAsDouble())
          .description(help)
          .tags(tags)
          .register(registry);
    }
    return Gauge.builder(meterName(), value::getAsDouble)
        .description(help)
        .tags(tags)
        .register(registry);
  }

  Counter counter(MeterRegistry registry, Tags tags) {
    return Counter.builder(meterName()).description(help).tags(tags).register(registry);
  }

  Timer histogram(MeterRegistry registry, Tags tags) {
    return Timer.builder(meterName())
        .description(help)
        .tags(tags)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
