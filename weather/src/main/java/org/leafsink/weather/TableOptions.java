package org.leafsink.weather;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the user says about a table that does not say it itself.
 *
 * @param columns the table's own title for each of our names; it may end in a unit in brackets
 * @param missing further numbers that mark a missing value
 * @param setting how the user gives a column, up to our name, for messages
 */
public record TableOptions(Map<String, String> columns, List<Double> missing, String setting) {
  /** Says nothing. */
  public static final TableOptions NONE = ofOptions(Map.of(), List.of());

  /** Given as the column of light or of humidity, it says to read none. */
  public static final String NO_COLUMN = "none";

  /**
   * Returns whether the user has said to do without a measure, or without one that stands for it.
   */
  public boolean declines(Measure measure) {
    List<String> alike =
        Stream.of(LightAndDryness.LIGHT, LightAndDryness.DRYNESS)
            .map(group -> group.stream().map(Condition::column).toList())
            .filter(names -> names.contains(measure.name()))
            .findFirst()
            .orElse(List.of(measure.name()));
    return alike.stream().map(columns::get).anyMatch(NO_COLUMN::equals);
  }

  /** Takes the options of a command. */
  public static TableOptions ofOptions(Map<String, String> columns, List<Double> missing) {
    return new TableOptions(columns, missing, "--column ");
  }

  /** Says how to name a column. */
  public String hint(String name) {
    return setting + name + "=THEIRS";
  }
}
