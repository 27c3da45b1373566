package org.leafsink.monitors;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.table.TableReader;
import org.leafsink.table.TimeColumn;
import org.leafsink.text.Json;

/**
 * The current row of a table or of a reply from an API. A name may list spellings, as
 * "lat|latitude".
 */
interface Fields {
  boolean has(String name);

  /** Returns "" for a blank. */
  String text(String name);

  /** Returns NaN for a blank. */
  double number(String name);

  /** Returns a date, with its time of day if that field exists. */
  LocalDateTime time(String date, String time);

  /** Returns a date and time that are known to be written as in the United States. */
  default LocalDateTime monthFirst(String date, String time) {
    return time(date, time);
  }

  /** Returns a field that holds both a date and a time of day. */
  TimeColumn.Stamp stamp(String name);

  InputException problem(String causeAndRemedy);

  default InputException unexpected(String name, String expected) {
    String text = text(name);
    return problem(
        name.split("\\|", -1)[0]
            + " is "
            + (text.isEmpty() ? "blank" : Faults.quote(text))
            + "; expected "
            + expected
            + ".");
  }

  /** A table's current row. */
  final class OfTable implements Fields {
    private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?/\\d\\d?/\\d\\d");
    private static final DateTimeFormatter WITH_SHORT_YEAR =
        DateTimeFormatter.ofPattern("M/d/uu H:mm", Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);
    private final TableReader table;
    private final Map<String, TimeColumn> times = new HashMap<>();

    OfTable(TableReader table) {
      this.table = table;
    }

    @Override
    public boolean has(String name) {
      return table.column(name).exists();
    }

    @Override
    public String text(String name) {
      return table.text(table.column(name));
    }

    @Override
    public double number(String name) {
      return table.number(table.column(name), false);
    }

    @Override
    public LocalDateTime time(String date, String time) {
      return read(date, time, "").clock();
    }

    @Override
    public LocalDateTime monthFirst(String date, String time) {
      if (!SHORT_YEAR.matcher(text(date)).matches()) {
        return read(date, time, "MM/DD/YYYY").clock();
      }
      try {
        return LocalDateTime.parse(text(date) + " " + text(time), WITH_SHORT_YEAR);
      } catch (DateTimeParseException e) {
        throw unexpected(date, "a date such as 06/30/2019, beside a time such as 13:00");
      }
    }

    @Override
    public TimeColumn.Stamp stamp(String name) {
      return read(name, name, "");
    }

    private TimeColumn.Stamp read(String date, String time, String pattern) {
      if (has(time) && text(time).isEmpty()) {
        throw unexpected(time, "a time such as 13:00");
      }
      return times
          .computeIfAbsent(
              date,
              unused ->
                  new TimeColumn(
                      table, table.column(has(time) ? time : date), table.column(date), pattern))
          .read();
    }

    @Override
    public InputException problem(String causeAndRemedy) {
      return table.problem(causeAndRemedy);
    }
  }

  /** One item of a reply, counted from 1. */
  record OfJson(Json item, String source, long place) implements Fields {
    private Json field(String name) {
      for (String spelling : name.split("\\|", -1)) {
        if (item.get(spelling).isPresent()) {
          return item.get(spelling);
        }
      }
      return new Json(null);
    }

    @Override
    public boolean has(String name) {
      return item.value() instanceof Map<?, ?> map
          && Stream.of(name.split("\\|", -1)).anyMatch(map::containsKey);
    }

    @Override
    public String text(String name) {
      return field(name).text().strip();
    }

    @Override
    public double number(String name) {
      try {
        return text(name).isEmpty() ? Double.NaN : Double.parseDouble(text(name));
      } catch (NumberFormatException e) {
        throw unexpected(name, "a plain number such as 0.25");
      }
    }

    @Override
    public LocalDateTime time(String date, String time) {
      return parsed(text(date) + "T" + (has(time) ? text(time) : "00:00"));
    }

    @Override
    public TimeColumn.Stamp stamp(String name) {
      return new TimeColumn.Stamp(parsed(text(name)), Optional.empty());
    }

    private LocalDateTime parsed(String text) {
      try {
        return LocalDateTime.parse(text);
      } catch (DateTimeParseException e) {
        throw problem(
            "the time is "
                + Faults.quote(text)
                + "; expected one such as 2019-06-01T13:00. Download the file again.");
      }
    }

    @Override
    public InputException problem(String causeAndRemedy) {
      return new InputException(source + " item " + place + ": " + causeAndRemedy);
    }
  }
}
