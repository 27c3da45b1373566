package org.leafsink.jobs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;

/** Spreads work over a number of threads, the caller's among them. */
public record Workers(int threads) {
  /** Uses every core. */
  public static Workers all() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /** Acts on the items, starting them in order. After a failure no more are started. */
  public <T> void forEach(List<T> items, Consumer<T> action) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            // An item that is taken is always started, so a later one may wait for it.
            while (failure.get() == null) {
              int i = next.getAndIncrement();
              if (i >= items.size()) {
                break;
              }
              action.accept(items.get(i));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, items.size()); i++) {
      others.add(
          CompletableFuture.runAsync(work, task -> new Thread(task, "leafsink-worker").start()));
    }
    work.run();
    others.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** Work on files. */
  public interface FileTask {
    void run() throws IOException;
  }

  /** Runs tasks on files, starting them in order. */
  public void runAll(List<FileTask> tasks) throws IOException {
    try {
      forEach(
          tasks,
          task -> {
            try {
              task.run();
            } catch (IOException e) {
              throw new Carried(e);
            }
          });
    } catch (Carried e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Work on files that has a result. */
  public interface FileWork<T> {
    T run() throws IOException;
  }

  /** Starts some work, runs other tasks on the threads that it leaves, and returns its result. */
  public <T> T beside(List<FileTask> others, FileWork<T> work) throws IOException {
    List<T> result = new ArrayList<>();
    List<FileTask> tasks = new ArrayList<>(others);
    tasks.add(0, () -> result.add(work.run()));
    runAll(tasks);
    return result.get(0);
  }

  /** Carries a failure between threads, apart from those that a task has wrapped itself. */
  private static final class Carried extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Carried(IOException cause) {
      super(cause);
    }
  }

  /** Maps the items, keeping their order. The problems of all items are thrown together. */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    Map<Integer, R> results = new ConcurrentHashMap<>();
    Map<Integer, InputException> failures = new java.util.concurrent.ConcurrentSkipListMap<>();
    List<Integer> indices = IntStream.range(0, items.size()).boxed().toList();
    forEach(
        indices,
        i -> {
          try {
            results.put(i, function.apply(items.get(i)));
          } catch (InputException e) {
            failures.put(i, e);
          }
        });
    Problems problems = new Problems();
    failures.values().forEach(problems::addAll);
    problems.throwIfAny();
    return indices.stream().map(i -> requireNonNull(results.get(i))).toList();
  }
}
