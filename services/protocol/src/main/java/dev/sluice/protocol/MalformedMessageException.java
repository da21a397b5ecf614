package dev.sluice.protocol;

/** Some bytes are not a request or a reply. */
public final class MalformedMessageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  MalformedMessageException(String message) {
    super(message);
  }
}
