package dev.sluice.kafka;

import dev.sluice.common.BadInputException;
import dev.sluice.common.FailureException;
import java.nio.file.FileSystemException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/** Kafka's exceptions, in words that a user can act on. */
final class KafkaErrors {
  private KafkaErrors() {}

  /**
   * Explains why something could not be done.
   *
   * @param action as in "cannot ...", such as "read topic x"
   * @param permission what it takes, such as "READ"
   */
  static RuntimeException explain(Throwable fault, String action, String permission) {
    if (fault instanceof BadInputException || fault instanceof FailureException) {
      return (RuntimeException) fault;
    }
    String failed = "cannot " + action + ": ";
    AuthorizationException denial = find(fault, AuthorizationException.class);
    if (denial != null) {
      return new BadInputException(
          failed + "the Kafka user needs " + permission + " permission on " + resource(denial),
          fault);
    }
    AuthenticationException login = find(fault, AuthenticationException.class);
    if (login != null) {
      return new BadInputException(failed + login.getMessage(), fault);
    }
    if (is(fault, GroupMaxSizeReachedException.class)) {
      return new FailureException(
          failed
              + "the evaluators' group is full. Raise the brokers' group.share.max.size (200 by default;"
              + " group.max.size for a consumer group), or run fewer processes with more --workers each",
          fault);
    }
    return is(fault, RetriableException.class)
        ? new OutageException(failed + "Kafka does not answer", fault)
        : new FailureException(failed + rootMessage(fault), fault);
  }

  /** Whether a policy or a bound of the cluster's stands against a setting. */
  static boolean isRefusedSetting(Throwable fault) {
    return is(fault, PolicyViolationException.class)
        || is(fault, InvalidConfigurationException.class)
        || is(fault, InvalidRequestException.class);
  }

  static boolean is(Throwable fault, Class<? extends Throwable> kind) {
    return find(fault, kind) != null;
  }

  static String rootMessage(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getMessage() == null || root instanceof FileSystemException
        ? root.toString()
        : root.getMessage();
  }

  private static String resource(AuthorizationException denial) {
    if (denial instanceof TopicAuthorizationException it && !it.unauthorizedTopics().isEmpty()) {
      return "topic " + String.join(", ", it.unauthorizedTopics());
    }
    if (denial instanceof GroupAuthorizationException it && it.groupId() != null) {
      return "group " + it.groupId();
    }
    return denial instanceof TopicAuthorizationException
        ? "that topic"
        : denial instanceof GroupAuthorizationException
            ? "that group"
            : "it (" + denial.getMessage() + ")";
  }

  private static <T> @Nullable T find(Throwable fault, Class<T> kind) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (kind.isInstance(cause)) {
        return kind.cast(cause);
      }
    }
    return null;
  }
}
