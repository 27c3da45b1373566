package org.leafsink.input;

import java.util.List;

/**
 * The user's files or settings are wrong. Each problem names the file, the place, the cause and the
 * remedy, and is fit to show as it is.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] problems;

  /** Reports one problem. */
  public InputException(String problem) {
    this(List.of(problem));
  }

  /** Reports several problems at once. */
  public InputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = problems.toArray(String[]::new);
  }

  /** Returns each problem as one message. */
  public List<String> problems() {
    return List.of(problems);
  }
}
