package org.leafsink.jobs;

import java.io.Serializable;

/**
 * Something that does not stop a job, but that the user should know. All kinds but {@link
 * Kind#NOTE} ask the user to check or change something.
 *
 * @param text one or two sentences, for people only
 */
public record Warning(Kind kind, String text) implements Serializable {
  /** What a warning is about. */
  public enum Kind {
    /** An input does not say something, and leafsink has taken the usual answer. */
    ASSUMED,
    /** A setting, file or column was given but has no effect. */
    UNUSED,
    /** Data are missing, so a result covers less than was asked for. */
    INCOMPLETE,
    /** A result may not mean what the user expects. */
    DOUBTFUL,
    /** Plain information: how something was read, or small things that were counted. */
    NOTE;

    /** Returns the kind for some missing values among many: up to 2 % are only noted. */
    public static Kind ofMissing(long missing, long all) {
      return 50 * missing > all ? INCOMPLETE : NOTE;
    }

    /** Returns a warning of this kind. */
    public Warning of(String text) {
      return new Warning(this, text);
    }
  }

  /** Returns whether it only informs, and asks nothing of the user. */
  public boolean isNote() {
    return kind == Kind.NOTE;
  }

  /** Returns it as it is shown everywhere, after "warning: " or "note: ". */
  public String line() {
    return (isNote() ? "note: " : "warning: ") + text;
  }
}
