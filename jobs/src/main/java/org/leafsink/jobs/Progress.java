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
    say(line(name, Numbers.format("done in %.1f s", (System.nanoTime() - started) / 1e9)));
  }

  /**
   * Returns a name and a text in two columns. Of a name that is too wide, only the first word stays
   * in the first column.
   */
  static String line(String name, String text) {
    int width = 14;
    int space = name.indexOf(' ');
    return name.length() > width && space > 0
        ? line(name.substring(0, space), name.substring(space + 1) + ": " + text)
        : Numbers.format("  %-" + width + "s %s", name, text);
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
          long leftS = Math.round((shown - started) / 1e9 * (steps - count) / count);
          String left = leftS < 120 ? leftS + " s" : leftS / 60 + " min";
          say(line(name, "about " + left + " left, " + count + " of " + steps + " " + unit));
        }
      }

      @Override
      public void done() {
        Progress.this.done(name, started);
      }
    };
  }
}
