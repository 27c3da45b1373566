package org.leafsink.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Collects problems from independent checks, so that the user sees them all at once. */
public final class Problems {
  private static final int MOST_SHOWN = 40;

  private final Set<String> found = new LinkedHashSet<>();

  /** Records a problem. */
  public synchronized void add(String problem) {
    found.add(problem);
  }

  /** Runs a check, and records its problems instead of passing them on. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      e.problems().forEach(this::add);
    }
  }

  /** Returns the step's result, or nothing after recording its problems. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    List<T> result = new ArrayList<>();
    check(() -> result.add(step.get()));
    return result.stream().findFirst();
  }

  /** Returns whether nothing has been recorded. */
  public synchronized boolean isEmpty() {
    return found.isEmpty();
  }

  /** Returns whether more problems would go unshown, so that a long file need not be read on. */
  public synchronized boolean full() {
    return found.size() >= MOST_SHOWN;
  }

  /** Throws all recorded problems, if there are any. */
  public synchronized void throwIfAny() {
    if (!found.isEmpty()) {
      List<String> shown = new ArrayList<>(found.stream().limit(MOST_SHOWN).toList());
      if (full()) {
        shown.add("Only the first " + MOST_SHOWN + " problems are listed.");
      }
      throw new InputException(shown);
    }
  }
}
