package org.leafsink.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One statement of a FACSIMILE file, in capitals and without its closing semicolon.
 *
 * @param line where it starts
 */
record Statement(int line, String text) {
  /** Spaces mean nothing in a photolysis rate, and the MCM's own files have "J <15>". */
  private static final Pattern SPACED_J = Pattern.compile("\\bJ ?< ?(\\d+) ?>");

  /**
   * Splits a file. A comment starts a line with *, and may hold semicolons. One that does not end
   * in a semicolon goes on over further lines of plain words, but never swallows a statement.
   */
  static List<Statement> allOf(String file) {
    List<Statement> statements = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean inComment = false;
    int start = 0;
    int number = 0;
    for (String raw : file.lines().toList()) {
      number++;
      String line = raw.replaceAll("\\h+", " ").replace('−', '-').strip().toUpperCase(Locale.ROOT);
      if (inComment && !line.matches("VARIABLE\\b.*|.*[=%].*")) {
        inComment = !line.endsWith(";");
        continue;
      }
      inComment = false;
      if (text.length() > 0 && line.startsWith("%") && text.indexOf("=") >= 0) {
        throw unclosed(start);
      }
      for (int from = 0; from < line.length(); ) {
        int end = line.indexOf(';', from);
        String part = line.substring(from, end < 0 ? line.length() : end).strip();
        if (text.length() == 0 && part.startsWith("*")) {
          if (line.substring(from).matches(".*; ?(%.*:|\\w+ ?=).*;")) {
            throw new ChemistryException(
                number,
                new ChemistryException(
                    "a statement follows a comment on one line. Give it a line of its own, or start"
                        + " it with * too."));
          }
          inComment = !line.endsWith(";");
          break;
        }
        start = text.length() == 0 ? number : start;
        text.append(text.length() == 0 || part.isEmpty() ? "" : " ").append(part);
        if (end >= 0 && text.length() > 0) {
          statements.add(new Statement(start, SPACED_J.matcher(text).replaceAll("J<$1>")));
          text.setLength(0);
        }
        from = end < 0 ? line.length() : end + 1;
      }
    }
    if (text.length() > 0) {
      throw unclosed(start);
    }
    return statements;
  }

  private static ChemistryException unclosed(int line) {
    return new ChemistryException(
        line,
        new ChemistryException(
            "the statement has no closing semicolon. Add it or, if the file is cut short or is not"
                + " in FACSIMILE form, export it again."));
  }
}
