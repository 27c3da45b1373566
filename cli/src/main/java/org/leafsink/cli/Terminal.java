package org.leafsink.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.leafsink.jobs.Progress;

/** Progress on standard error: bars on a terminal, plain lines in a log. */
public record Terminal(PrintWriter err) implements Progress {
  @Override
  public void say(String line) {
    // A bar may be standing on this line.
    err.println(Boolean.getBoolean("leafsink.terminal") ? "\r\033[K" + line : line);
  }

  @Override
  public Task start(String name, int steps, String unit) {
    Task plain = Progress.super.start(name, steps, unit);
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    if (!Boolean.getBoolean("leafsink.terminal")) {
      return plain;
    }
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(Progress.line(name, "").replaceFirst(" $", ""))
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(100)
            .setConsumer(
                new me.tongfei.progressbar.DelegatingProgressBarConsumer(text -> redraw(text), 78))
            .build();
    return new Task() {
      @Override
      public void step() {
        bar.step();
      }

      @Override
      public void done() {
        close();
        plain.done();
      }

      @Override
      public void close() {
        bar.close();
        redraw("");
      }
    };
  }

  private void redraw(String text) {
    err.print("\r\033[K" + text);
    err.flush();
  }
}
