package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.time.Month;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.text.MonthRuns;

/**
 * The files of one input, of which the user may have assigned some to months.
 *
 * @param all those of {@code files} and then those of {@code months}
 * @param assigned the months of the year that a file stands for, whatever its dates
 */
public record InputFiles(List<Path> all, Map<Path, Set<Month>> assigned) {
  /** Reads keys such as {@code no2.files} and {@code no2.months.dec-feb}, given "no2.". */
  static InputFiles read(Keys keys, String start, boolean needed) {
    List<String> tables = keys.under(start + "months.");
    Set<Path> all =
        new LinkedHashSet<>(
            needed && tables.isEmpty()
                ? keys.requiredFiles(start + "files")
                : keys.files(start + "files"));
    Map<Path, Set<Month>> assigned = new LinkedHashMap<>();
    for (String key : tables) {
      Set<Month> months =
          MonthRuns.parse(key.substring(key.indexOf("months.") + "months.".length()));
      if (months.isEmpty()) {
        keys.reject(key, " names no months. Write them as in jun, jun-aug, dec-feb or \"12,1,2\".");
      } else if (!keys.has("period.start")) {
        keys.reject(
            key,
            " assigns files to months, which needs [period]. Add that, or list them in "
                + start
                + "files.");
      }
      keys.files(key)
          .forEach(
              file ->
                  assigned
                      .computeIfAbsent(file, unused -> EnumSet.noneOf(Month.class))
                      .addAll(months));
    }
    all.addAll(assigned.keySet());
    return new InputFiles(List.copyOf(all), assigned);
  }

  /** Returns whether there is no file. */
  public boolean isEmpty() {
    return all.isEmpty();
  }
}
