package org.leafsink.weather;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;

/** The tables of one place, which may differ in their quantities, in their times or not at all. */
final class JoinedTables {
  private static final String CHECK_CLOCK =
      "Check the times' offset from UTC, and weather.utc_offset_h, which is negative in America. If"
          + " a row's time starts or ends its interval, name the column time_start or time_end.";

  private final List<StationTable> tables;
  private final StationTable first;
  private final long startS;
  private final int stepS;
  private final int count;
  private final Map<Condition, float[]> columns = new EnumMap<>(Condition.class);
  private final List<Warning> notes = new ArrayList<>();

  JoinedTables(List<StationTable> tables) {
    this.tables = tables;
    List<StationTable> useful =
        tables.stream().filter(table -> !table.intervals().columns().isEmpty()).toList();
    first = useful.isEmpty() ? tables.get(0) : useful.get(0);
    stepS = first.intervals().stepS();
    startS =
        useful.stream()
            .mapToLong(table -> table.intervals().startS())
            .min()
            .orElse(first.intervals().startS());
    long steps =
        (useful.stream().mapToLong(table -> table.intervals().endS()).max().orElse(startS) - startS)
            / stepS;
    if (steps > StationTable.MOST_INTERVALS) {
      throw new InputException(
          first.values()
              + " and the other tables of its place span over "
              + Numbers.whole(StationTable.MOST_INTERVALS)
              + " steps. Check their dates.");
    }
    count = (int) steps;
    tables.forEach(table -> notes.addAll(table.values().notes()));
    useful.forEach(this::add);
  }

  private void add(StationTable table) {
    Intervals part = table.intervals();
    if (part.stepS() != stepS
        || (part.startS() - startS) % stepS != 0
        || table.typical() != first.typical()) {
      throw conflict(table, "their rows stand for different intervals");
    }
    int offset = (int) ((part.startS() - startS) / stepS);
    long repeated = 0;
    for (Map.Entry<Condition, float[]> column : part.columns().entrySet()) {
      float[] all = columns.computeIfAbsent(column.getKey(), unused -> missing());
      float[] values = column.getValue();
      for (int i = 0; i < values.length; i++) {
        if (Float.isNaN(all[offset + i])) {
          all[offset + i] = values[i];
        } else if (!Float.isNaN(values[i])) {
          // A table's first row cannot be averaged with the reading before it, as the other's may
          // be.
          boolean opensTable =
              table.values().dialect().readsAtEnd() && (i == 0 || opensAnyTable(offset + i));
          if (Math.abs(values[i] - all[offset + i]) > column.getKey().tolerance() && !opensTable) {
            throw conflict(
                table,
                "they differ in " + column.getKey().column() + " at " + Span.text(part.middleS(i)));
          }
          repeated++;
        }
      }
    }
    if (repeated > 0) {
      notes.add(
          Warning.Kind.NOTE.of(
              table.values().shortName()
                  + " repeats "
                  + Numbers.count(repeated, "value")
                  + " of another table of the same place; each counts once."));
    }
  }

  private boolean opensAnyTable(int index) {
    return tables.stream()
        .anyMatch(table -> table.intervals().startS() == startS + (long) index * stepS);
  }

  private float[] missing() {
    float[] values = new float[count];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  private boolean isPlaced() {
    return !Double.isNaN(first.place().latitude() + first.place().longitude());
  }

  private InputException conflict(StationTable table, String cause) {
    return new InputException(
        isPlaced()
            ? table.values()
                + " and "
                + first.values()
                + " are both at "
                + first.position()
                + ", but "
                + cause
                + ". Keep one of the two, or correct a position."
            : table.values()
                + " has no position in degrees, and is not of the same place as "
                + first.values()
                + ": "
                + cause
                + ". Add the columns latitude and longitude, or give each in weather.positions.");
  }

  /** Returns the place's weather; refuses to do without what some column seems to hold. */
  Station station(Station.Wanted wanted) {
    columns.forEach(
        (condition, values) -> {
          if (IntStream.range(0, count).allMatch(i -> Float.isNaN(values[i]))) {
            throw new InputException(
                first.values()
                    + " has no value in its column "
                    + condition.column()
                    + ". Fill it or delete it.");
          }
        });
    if (!columns.containsKey(Condition.TEMPERATURE_C)
        && wanted.conditions().contains(Condition.TEMPERATURE_C)
        && !wanted.given().containsKey(Condition.TEMPERATURE_C)) {
      throw new InputException(
          first.values()
              + " has no column temperature_c. Name one so, say which it is, as in "
              + first.values().origin("").setting()
              + "temperature_c=THEIRS, or set weather.temperature_c."
              + first.values().passedOver());
    }
    if (wanted.conditions().contains(Condition.RAIN_MM)
        && !columns.containsKey(Condition.RAIN_MM)) {
      throw new InputException(
          first.values()
              + " has no rain, which a soil that dries needs. Add a column rain_mm, say which it"
              + " is, as in "
              + first.values().origin("").setting()
              + "rain_mm=\"THEIRS [mm]\", or remove deposition.soil_capacity_mm."
              + first.values().passedOver());
    }
    deriveDeficit(wanted);
    for (StationTable table : tables) {
      LightAndDryness alternatives = new LightAndDryness(table.values());
      if (lacks(LightAndDryness.LIGHT, wanted)) {
        alternatives.refuseUnreadLight();
      }
      if (lacks(LightAndDryness.DRYNESS, wanted)) {
        alternatives.refuseUnreadHumidity();
      }
    }
    if (tables.size() > 1 && !isPlaced()) {
      notes.add(
          Warning.Kind.ASSUMED.of(
              tables.size()
                  + " tables have no position, and are taken as one place. Give each in"
                  + " weather.positions if they are not."));
    }
    Map<Condition, String> titles = new EnumMap<>(Condition.class);
    tables.forEach(table -> table.values().origin("").titles().forEach(titles::putIfAbsent));
    String source =
        first.values()
            + (tables.size() > 1 ? " with " + Numbers.count(tables.size() - 1, "other table") : "");
    return new Station(
        new Origin(source, titles, first.values().origin("").setting(), CHECK_CLOCK),
        first.place().latitude(),
        first.place().longitude(),
        new Intervals(startS, stepS, count, columns),
        first.typical(),
        notes);
  }

  private boolean lacks(List<Condition> alternatives, Station.Wanted wanted) {
    return !Collections.disjoint(alternatives, wanted.conditions())
        && Collections.disjoint(alternatives, wanted.given().keySet())
        && Collections.disjoint(alternatives, columns.keySet());
  }

  /** Turns humidity into a deficit where the temperature has come from another table. */
  private void deriveDeficit(Station.Wanted wanted) {
    float[] celsius = columns.get(Condition.TEMPERATURE_C);
    for (Condition from : LightAndDryness.DRYNESS) {
      if (from == Condition.VPD_KPA
          || !columns.containsKey(from)
          || (celsius == null && wanted.conditions().contains(from))) {
        continue;
      }
      float[] values = requireNonNull(columns.remove(from));
      if (celsius != null) {
        float[] deficit = columns.computeIfAbsent(Condition.VPD_KPA, unused -> missing());
        for (int i = 0; i < count; i++) {
          if (Float.isNaN(deficit[i])
              && !LightAndDryness.isImpossible(from, values[i], celsius[i], Double.NaN)) {
            deficit[i] =
                (float) LightAndDryness.deficitKpa(from, values[i], celsius[i], Double.NaN);
          }
        }
      }
    }
  }
}
