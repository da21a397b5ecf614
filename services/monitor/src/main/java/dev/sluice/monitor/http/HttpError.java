package dev.sluice.monitor.http;

/** Refuses a request. The answer has this status, and the body {@code {"error": message}}. */
public final class HttpError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  public HttpError(int status, String message) {
    super(message);
    this.status = status;
  }

  public static HttpError noSuchStudy(String name) {
    return new HttpError(404, "there is no study '" + name + "'");
  }

  int status() {
    return status;
  }
}
