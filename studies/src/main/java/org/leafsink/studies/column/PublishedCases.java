package org.leafsink.studies.column;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.studies.column.PublishedFigure.Reason;
import org.leafsink.studies.column.PublishedFigure.Verdict;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** Published figures beside ours, sorted by their verdicts for people and listed for programs. */
public record PublishedCases(List<PublishedFigure> figures) {
  private static final int LINE_WIDTH = 100;

  /**
   * Runs all cases.
   *
   * @param changes settings as {@code section.key=value}: a mechanism for CAFE, and any others for
   *     the eight-box runs, to try out a cause
   */
  public static PublishedCases run(List<String> changes, Workers workers, Progress progress) {
    Map<Boolean, List<String>> sorted =
        changes.stream().collect(Collectors.partitioningBy(PublishedCases::givesMechanism));
    return new PublishedCases(
        Stream.concat(
                EightBoxCases.run(requireNonNull(sorted.get(false)), workers).stream(),
                CafeCases.run(requireNonNull(sorted.get(true)), workers, progress).stream())
            .toList());
  }

  /** Returns whether a setting gives CAFE its mechanism, rather than changing a case. */
  public static boolean givesMechanism(String change) {
    return change.split("=", 2)[0].strip().equalsIgnoreCase(SteadySiteFile.MECHANISM);
  }

  /** Returns the figures with one verdict, in their order. */
  public List<PublishedFigure> with(Verdict verdict) {
    return figures.stream().filter(figure -> figure.verdict() == verdict).toList();
  }

  /** Returns a row for each figure, for programs. A number that is absent is NaN. */
  public List<Map<String, Object>> rows() {
    return figures.stream().map(PublishedCases::row).toList();
  }

  private static Map<String, Object> row(PublishedFigure figure) {
    String verdict =
        switch (figure.verdict()) {
          case AGREED -> "met";
          case MISSED_WITH_REASON, MISSED_WITHOUT_REASON -> "missed";
          case NOT_RUN -> "not run";
        };
    Map<String, Object> row =
        Json.object(
            "conditions",
            figure.conditions(),
            "quantity",
            EightBoxCases.RELEASED_NAMES.getOrDefault(figure.quantity(), figure.quantity()),
            "published",
            figure.published().number(),
            "ours",
            figure.ours().orElse(Double.NaN),
            "verdict",
            verdict,
            "group",
            figure.verdict().key(),
            "quantity_label",
            figure.quantity(),
            "published_least",
            figure.published().least(),
            "published_most",
            figure.published().most());
    figure
        .reason()
        .ifPresent(
            reason ->
                row.putAll(Json.object("reason", reason.key(), "reason_text", reason.text())));
    return row;
  }

  /** Returns a table for each verdict that occurs, with the numbered reasons under theirs. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      List<PublishedFigure> group = with(verdict);
      if (!group.isEmpty()) {
        lines.add(verdict.heading() + " (" + group.size() + ")");
        lines.addAll(table(group));
        lines.add("");
      }
    }
    return lines;
  }

  private static List<String> table(List<PublishedFigure> group) {
    List<Reason> reasons =
        group.stream().flatMap(figure -> figure.reason().stream()).distinct().toList();
    List<List<String>> cells = new ArrayList<>();
    cells.add(
        List.of("Conditions", "Quantity", "Published", "Ours", reasons.isEmpty() ? "" : "Reason"));
    for (PublishedFigure figure : group) {
      cells.add(
          List.of(
              figure.conditions(),
              figure.quantity(),
              figure.published().text(),
              Numbers.amount(figure.ours().orElse(Double.NaN)),
              figure
                  .reason()
                  .map(reason -> String.valueOf(reasons.indexOf(reason) + 1))
                  .orElse("")));
    }
    List<String> lines = new ArrayList<>(Columns.aligned(cells));
    if (!reasons.isEmpty()) {
      lines.add("");
    }
    for (int i = 0; i < reasons.size(); i++) {
      lines.addAll(wrapped(Numbers.format("%3d.", i + 1), reasons.get(i).text()));
    }
    return lines;
  }

  private static List<String> wrapped(String number, String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(number);
    // A number stays with its unit.
    for (String word : text.split("(?<![0-9]) ", -1)) {
      if (line.length() + 1 + word.length() > LINE_WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(" ".repeat(number.length()));
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString());
    return lines;
  }

  /** Returns the counts as a sentence. */
  public String counts() {
    int notRun = with(Verdict.NOT_RUN).size();
    return Numbers.format(
            "Of %d figures, %d agree within %s %%, %d are missed for a known reason, and %d without"
                + " one.",
            figures.size() - notRun,
            with(Verdict.AGREED).size(),
            Numbers.exact(100 * PublishedFigure.TOLERANCE),
            with(Verdict.MISSED_WITH_REASON).size(),
            with(Verdict.MISSED_WITHOUT_REASON).size())
        + (notRun == 0 ? "" : " Another " + notRun + " need a mechanism file.");
  }
}
