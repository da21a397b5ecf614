package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import java.time.Duration;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A group member's session: as short as we would like it, or as the brokers allow. */
final class SessionTimeout {
  private static final Logger LOG = LoggerFactory.getLogger(SessionTimeout.class);
  private static final Duration LONGEST = Duration.ofMinutes(5);

  private Duration length;

  SessionTimeout(Duration wanted) {
    length = wanted;
  }

  int millis() {
    return (int) length.toMillis();
  }

  /** Returns whether this fault refused the length, which is then doubled for the next try. */
  boolean lengthenAfter(RuntimeException fault) {
    if (!KafkaErrors.is(fault, InvalidSessionTimeoutException.class)) {
      return false;
    }
    if (length.compareTo(LONGEST) > 0) {
      throw new BadInputException(
          "the brokers refuse every session timeout that was tried; lower their group.min.session.timeout.ms, or raise group.max.session.timeout.ms",
          fault);
    }
    LOG.info("The cluster refuses a group session of {} s; trying twice that", length.toSeconds());
    length = length.multipliedBy(2);
    return true;
  }
}
