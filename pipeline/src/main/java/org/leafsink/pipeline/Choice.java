package org.leafsink.pipeline;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;

/**
 * One change to a run, or the reason that it cannot be made.
 *
 * @param topic what is chosen, such as "Interpolation"
 * @param option how it is chosen here; "" where a topic has one option, or is left out whole
 * @param addedByUser whether the user added it
 */
record Choice(
    String topic, String option, List<Request.Change> changes, String whyNot, boolean addedByUser) {
  static Choice of(String topic, String option, String key, Object value) {
    return new Choice(topic, option, List.of(change(key, value)), "", false);
  }

  static Choice leftOut(String topic, String option, String whyNot) {
    return new Choice(topic, option, List.of(), whyNot, false);
  }

  /** Makes a change whose paths start at the working directory. */
  static Request.Change change(String key, Object value) {
    return new Request.Change(key, new Json(value).compact(), "As changed", "", false);
  }

  /** Returns the name of its row and of its run's folder. */
  String name() {
    return (addedByUser ? "own-" : "")
        + BatchFile.safe(topic + " " + option).toLowerCase(Locale.ROOT);
  }

  Request appliedTo(Request base) {
    Request changed = base;
    for (Request.Change change : changes) {
      changed = changed.with(change);
    }
    return changed;
  }

  /** Returns its settings as a run file would hold them. */
  String settings() {
    return changes.stream()
        .map(change -> change.key() + " = " + change.value())
        .collect(Collectors.joining("; "));
  }
}
