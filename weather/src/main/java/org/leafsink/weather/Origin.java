package org.leafsink.weather;

import java.util.List;
import java.util.Map;

/**
 * Where some weather comes from, as messages name it.
 *
 * @param titles of the columns or variables that were read
 * @param setting how the user names a column or a variable, up to our name for it
 * @param clockRemedy what to check when the times seem wrong
 */
public record Origin(
    String source, Map<Condition, String> titles, String setting, String clockRemedy) {
  /** Returns the title of whichever of some alternatives was read. */
  String title(List<Condition> alternatives) {
    Condition read = read(alternatives);
    return titles.getOrDefault(read, read.column());
  }

  /** Returns whichever of some alternatives was read. */
  Condition read(List<Condition> alternatives) {
    return alternatives.stream()
        .filter(titles::containsKey)
        .findFirst()
        .orElse(alternatives.get(0));
  }

  /** Returns the setting that says that a condition's values are in some unit. */
  public String stating(Condition condition, String unit) {
    String title = title(List.of(condition)).replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", "");
    return setting + condition.column() + "=\"" + title + " [" + unit + "]\"";
  }

  /** Starts a message about whichever of some alternatives was read. */
  String about(List<Condition> alternatives) {
    return source + ": " + title(alternatives);
  }
}
