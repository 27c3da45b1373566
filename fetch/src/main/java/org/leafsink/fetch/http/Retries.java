package org.leafsink.fetch.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Repeats a request after faults that may pass, waiting twice as long each time, up to 16 s.
 *
 * @param mostTries a bound for faults of every kind, each of which has its own as well
 */
public record Retries(Consumer<Duration> sleep, Consumer<String> log, int mostTries) {
  private static final int MOST_TRIES = 6;

  /** If three tries in five fail, twenty fail together for one file in 27,000. */
  private static final int MOST_TRIES_FICKLE = 20;

  private static final int MOST_TRIES_UNREACHABLE = 3;
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);

  /** Tries as often as each kind of fault deserves. */
  public Retries(Consumer<Duration> sleep, Consumer<String> log) {
    this(sleep, log, Integer.MAX_VALUE);
  }

  /** One try. */
  public interface Attempt<T> {
    /** Makes it. */
    T make() throws IOException;
  }

  /** Waits by the clock. */
  public static Retries real(Consumer<String> log) {
    return new Retries(
        wait -> {
          try {
            Thread.sleep(wait.toMillis());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(
                "stopped", new java.io.InterruptedIOException("interrupted"));
          }
        },
        log);
  }

  /**
   * Tries until it works. A try that takes {@code progress} to a new high starts the count again.
   */
  public <T> T of(String what, java.util.function.LongSupplier progress, Attempt<T> attempt)
      throws IOException {
    long best = progress.getAsLong();
    int failures = 0;
    while (true) {
      try {
        return attempt.make();
      } catch (IOException e) {
        long reached = progress.getAsLong();
        failures = reached > best ? 1 : failures + 1;
        best = Math.max(best, reached);
        Duration wait = waitAfter(e, failures);
        log.accept(
            "  " + what + ": " + e.getMessage() + "; trying again in " + wait.toSeconds() + " s");
        sleep.accept(wait);
      }
    }
  }

  /** Returns how long to wait, or throws the fault if it is time to give up. */
  private Duration waitAfter(IOException fault, int failures) throws IOException {
    int deserved =
        switch (Refusal.kindOf(fault)) {
          case PASSING ->
              fault instanceof java.net.ConnectException ? MOST_TRIES_UNREACHABLE : MOST_TRIES;
          case FICKLE -> MOST_TRIES_FICKLE;
          default -> 1;
        };
    if (failures >= Math.min(deserved, mostTries)) {
      throw fault;
    }
    Duration asked = fault instanceof Refusal refusal ? refusal.askedWait() : Duration.ZERO;
    if (asked.compareTo(LONGEST_WAIT) > 0) {
      throw new Refusal(
          Refusal.Kind.PASSING,
          fault.getMessage() + ", and asks for a wait of " + asked.toMinutes() + " minutes");
    }
    return Collections.max(List.of(asked, Duration.ofSeconds(1L << Math.min(4, failures - 1))));
  }
}
