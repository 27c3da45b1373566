package org.leafsink.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.input.InputException;

class TimeColumnTest {
  private static TimeColumn.Stamp read(String text) {
    List<TimeColumn.Stamp> stamps = new ArrayList<>();
    try (TableReader table =
        new TableReader(TableSource.of("t.csv", "time\tx\n" + text + "\t1\n"), List.of("time"))) {
      TimeColumn column = new TimeColumn(table);
      table.forEachRow(() -> stamps.add(column.read()));
    }
    return stamps.get(0);
  }

  /** A spreadsheet's 43617 is 1 June 2019. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019060114",
        "201906011400",
        "20190601:1400",
        "2019-06-01T14",
        "1-Jun-2019 14:00",
        "01JUN2019:14:00:00",
        "June 1, 2019 2:00 PM",
        "Sat, 1 Jun 2019 14:00:00",
        "2019-Jun-01 14:00",
        "43617.58333",
        "43617,5833333333"
      })
  void everyFormGivesTheSameTime(String text) {
    assertThat(read(text).clock()).isEqualTo("2019-06-01T14:00");
  }

  @Test
  void aZonesLettersGiveItsOffset() {
    assertThat(read("2019-06-01 14:00 PDT").instant(ZoneOffset.UTC))
        .isEqualTo("2019-06-01T21:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"31 June 2019", "1 Juni 2019", "1-Jun-19", "2019060125", "123"})
  void whatIsNoCertainDateIsRefused(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2");
  }

  @Property(tries = 200, seed = "1")
  void aSerialWithFiveDecimalsKeepsItsMinute(@ForAll @IntRange(max = 20_000_000) int minutes) {
    String serial = String.format(Locale.ROOT, "%.5f", 36_526 + minutes / 1440.0);
    assertThat(read(serial).clock())
        .isEqualTo(LocalDateTime.of(2000, 1, 1, 0, 0).plusMinutes(minutes));
  }
}
