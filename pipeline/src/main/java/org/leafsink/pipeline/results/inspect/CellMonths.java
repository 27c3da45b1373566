package org.leafsink.pipeline.results.inspect;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.text.Json;

/**
 * What one cell gets in each month of a period, and what the weather has cost it.
 *
 * @param lostKgNPerHa each limit's part of what the cell would gain if its stomata were always wide
 *     open
 */
public record CellMonths(List<Month> months, Map<Limit, Double> lostKgNPerHa) {
  private static final Quantity SOIL_WATER =
      new Quantity(
          "deposition.soil_water_mm", "Soil: water", "mm", 0, Quantity.SOIL_CAPACITY.max());

  private static final Quantity DAY_VELOCITY =
      new Quantity("species.vd_day_cm_s", "Leaf deposition velocity, day", "cm/s", 0, 10);

  /**
   * One month. A number is NaN where the cell has none, or the scheme does not use it.
   *
   * @param conditions the air and weather that are given as rasters, and the water that a soil that
   *     dries has at the month's end, and the day velocity where some trees shed their leaves
   */
  public record Month(
      YearMonth month,
      double kgNPerHa,
      double lai,
      double no2DayPpb,
      Map<Quantity, Double> conditions) {
    private Map<String, Object> toJson() {
      Map<String, Object> json =
          Json.object(
              "month",
              month.toString(),
              "deposition_kg_n_ha",
              kgNPerHa,
              "lai",
              lai,
              "no2_day_ppb",
              no2DayPpb);
      conditions.forEach((quantity, value) -> json.put(quantity.key(), value));
      return json;
    }
  }

  /** Reads them; there are no months in a run without a period. */
  static CellMonths of(RunRecord record, ToDoubleFunction<Layer> cell) {
    ToDoubleFunction<Layer> ifAny = map -> record.has(map) ? cell.applyAsDouble(map) : Double.NaN;
    Map<Limit, Double> lost = new EnumMap<>(Limit.class);
    Stream.of(Limit.values())
        .filter(limit -> record.has(Maps.lostTo(limit)))
        .forEach(limit -> lost.put(limit, cell.applyAsDouble(Maps.lostTo(limit))));
    return new CellMonths(
        record.settings().period().map(Period::months).orElse(List.of()).stream()
            .map(
                month ->
                    new Month(
                        month,
                        ifAny.applyAsDouble(Maps.deposition(month)),
                        ifAny.applyAsDouble(Maps.inMonth(Maps.LAI, month)),
                        ifAny.applyAsDouble(Maps.inMonth(Maps.no2(TimeOfDay.DAY), month)),
                        conditions(record, month, cell)))
            .toList(),
        lost);
  }

  private static Map<Quantity, Double> conditions(
      RunRecord record, YearMonth month, ToDoubleFunction<Layer> cell) {
    Map<Quantity, Double> values = new LinkedHashMap<>();
    for (Quantity quantity : Maps.conditions()) {
      Layer map = Maps.inMonth(Maps.of(quantity), month);
      if (record.has(map)) {
        values.put(quantity, cell.applyAsDouble(map));
      }
    }
    Layer velocity = Maps.vd(TimeOfDay.DAY);
    if (record.settings().period().orElseThrow().months().stream()
        .anyMatch(any -> record.has(Maps.inMonth(velocity, any)))) {
      Layer ofMonth = Maps.inMonth(velocity, month);
      values.put(DAY_VELOCITY, cell.applyAsDouble(record.has(ofMonth) ? ofMonth : velocity));
    }
    if (record.has(Maps.soilWater(month))) {
      values.put(SOIL_WATER, cell.applyAsDouble(Maps.soilWater(month)));
    }
    return values;
  }

  /** Adds them to a cell's JSON object. */
  void addTo(Map<String, Object> json) {
    if (!months.isEmpty()) {
      json.put("months", months.stream().map(Month::toJson).toList());
    }
    if (!lostKgNPerHa.isEmpty()) {
      Map<String, Object> lost = new LinkedHashMap<>();
      lostKgNPerHa.forEach((limit, kg) -> lost.put(limit.key(), kg));
      json.put("lost_kg_n_ha", lost);
    }
  }
}
