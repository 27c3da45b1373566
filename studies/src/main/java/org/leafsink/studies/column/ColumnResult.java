package org.leafsink.studies.column;

import java.util.List;
import java.util.Map;
import org.leafsink.studies.TextResults;

/** What one run of the column comes to. */
sealed interface ColumnResult permits ColumnRun, SteadyResult {
  ColumnSite file();

  /** Returns its numbers by name. */
  Map<String, Double> summary();

  /** Returns the names of those that a sweep shows. */
  List<String> headlines();

  /** Returns what a reader of the summary should know. */
  List<String> notes();

  /** Adds its tables and charts, with names that start with some text. */
  void addFiles(TextResults results, String folder);
}
