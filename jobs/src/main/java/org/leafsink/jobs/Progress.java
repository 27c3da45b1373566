package org.leafsink.jobs;

import org.leafsink.text.Numbers;

/** Tells the user what is going on, a line at a time. */
public interface Progress {
  /** Shows a line. */
  void say(String line);

  /** Shows a warning or a note. */
  default void warn(Warning warning) {
    say(warning.line());
  }

  /** Says that something which started at the given {@link System#nanoTime} is done. */
  default void done(String name, long started) {
    say(Numbers.format("  %-14s done in %.1f s", name, (System.nanoTime() - started) / 1e9));
  }

  /** A stage that is under way. Its methods may be called from any thread. */
  interface Task extends AutoCloseable {
    /** Counts one more step. */
    void step();

    /** Notes that the stage has succeeded. */
    void done();

    @Override
    default void close() {}
  }

  /** Starts a stage. In a log, a long one gets a line every ten seconds and each a closing line. */
  default Task start(String name, int steps, String unit) {
    long started = System.nanoTime();
    return new Task() {
      private int count;
      private long shown = started;

      @Override
      public synchronized void step() {
        count++;
        if (System.nanoTime() - shown > 10e9) {
          shown = System.nanoTime();
          say(Numbers.format("  %-14s %d of %d %s", name, count, steps, unit));
        }
      }

      @Override
      public void done() {
        Progress.this.done(name, started);
      }
    };
  }
}
