package org.leafsink.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;

/**
 * A few steps, each of which starts as soon as the steps that it needs are done. A step that finds
 * a problem in the input has no result, and the steps that need it are left out. All others still
 * run, so that the user sees every problem at once.
 *
 * <p>A step can need only steps that were added before it, so no two can wait for each other.
 */
public final class SideBySide {
  private final List<Step<?>> steps = new ArrayList<>();

  /** Adds a step that runs only if all that it needs have a result. */
  public <T> Step<T> add(Supplier<T> work, Step<?>... needs) {
    return addOptional(() -> Optional.of(work.get()), needs);
  }

  /** Adds a step only if it is wanted. Otherwise the step returned never has a result. */
  public <T> Step<T> addIf(boolean wanted, Supplier<T> work, Step<?>... needs) {
    return wanted ? add(work, needs) : addOptional(Optional::empty);
  }

  /** Adds a step that may end without a result, though it finds no problem. */
  public <T> Step<T> addOptional(Supplier<Optional<T>> work, Step<?>... needs) {
    if (!steps.containsAll(List.of(needs))) {
      throw new IllegalArgumentException("A step can need only the steps that run with it.");
    }
    Step<T> step = new Step<>(work, List.of(needs));
    steps.add(step);
    return step;
  }

  /** Adds a step that is run for its effect. It has a result unless it finds a problem. */
  public Step<?> addTask(Runnable task, Step<?>... needs) {
    return add(
        () -> {
          task.run();
          return true;
        },
        needs);
  }

  /**
   * Runs the steps; call it once. With one worker they run in turn on the caller's thread, in the
   * order in which they were added. With more, each has a thread, as most of them wait.
   *
   * @param problems gains what the steps threw, in the order of the steps, whichever ended first.
   *     Any failure but an {@link InputException} is thrown instead.
   */
  public void run(Workers workers, Problems problems) {
    new Workers(workers.threads() == 1 ? 1 : steps.size()).forEach(steps, Step::run);
    for (Step<?> step : steps) {
      if (step.problem != null) {
        problems.addAll(step.problem);
      }
    }
  }

  /** One step. Ask for its result after the run, or from a step that needs it. */
  public static final class Step<T> {
    private final Supplier<Optional<T>> work;
    private final List<Step<?>> needs;
    private final CompletableFuture<Optional<T>> outcome = new CompletableFuture<>();
    private @Nullable InputException problem;

    private Step(Supplier<Optional<T>> work, List<Step<?>> needs) {
      this.work = work;
      this.needs = needs;
    }

    private void run() {
      try {
        if (needs.stream().allMatch(need -> need.outcome.join().isPresent())) {
          outcome.complete(work.get());
        }
      } catch (InputException e) {
        problem = e;
      } finally {
        // Whatever happened, those that wait must go on.
        outcome.complete(Optional.empty());
      }
    }

    /** Returns its result; nothing if it found a problem or was left out. */
    public Optional<T> result() {
      if (!outcome.isDone()) {
        throw new IllegalStateException("This step has not run. Name it among the needs.");
      }
      return outcome.join();
    }

    /**
     * Returns a result that the caller cannot do without.
     *
     * @throws InputException the problem that this step found, if any
     */
    public T get() {
      Optional<T> result = result();
      if (problem != null) {
        throw problem;
      }
      return result.orElseThrow();
    }
  }
}
