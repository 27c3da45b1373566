package org.leafsink.fetch.http;

import java.io.IOException;
import java.time.Duration;

/** A reply that is not what was asked for. The message gives the cause, and holds no secret. */
public final class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  private final Kind kind;
  private final Duration wait;
  private final int status;

  /** What can be done about it. */
  public enum Kind {
    /** It may pass, so try again. */
    PASSING,
    /** The service often says so of a valid request, so try many times. */
    FICKLE,
    /** An allowance is used up, for longer than is worth waiting. */
    RATIONED,
    /** The server wants a login, or a better one. */
    LOGIN,
    /** The user's proxy or certificates need mending. */
    SET_UP,
    /** Trying again would not help. */
    LASTING
  }

  /** Describes one. */
  public Refusal(Kind kind, String cause) {
    this(kind, cause, Duration.ZERO, 0);
  }

  Refusal(Kind kind, String cause, Duration wait, int status) {
    super(cause);
    this.kind = kind;
    this.wait = wait;
    this.status = status;
  }

  /** Returns the reply's HTTP status, or 0 if there was none. */
  public int status() {
    return status;
  }

  /** Returns the same cause as one of another kind, with the least time to wait. */
  public Refusal as(Kind other, Duration leastWait) {
    return new Refusal(
        other,
        String.valueOf(getMessage()),
        wait.compareTo(leastWait) > 0 ? wait : leastWait,
        status);
  }

  /** Returns what can be done about a fault. One of the connection may pass. */
  public static Kind kindOf(IOException fault) {
    return fault instanceof Refusal refusal ? refusal.kind : Kind.PASSING;
  }

  /** Returns how long the server asked us to wait. */
  Duration askedWait() {
    return wait;
  }
}
