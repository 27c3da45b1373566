package org.leafsink.pipeline.uptake.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Tile;

/** Cells that share their hours get what each would get by walking its own. */
class ShortcutsTest extends InWorld {
  private static final String PLACES =
      "weather.positions={station1=[38.0,-120.0],station2=[38.1,-119.9]}";

  @ParameterizedTest
  @CsvSource({
    "emberson, false, none, none",
    "emberson, true, none, none",
    "emberson, false, number, none",
    "emberson, false, raster, hourly",
    "emberson, false, hourly, none",
    "emberson, false, none, raster",
    "emberson, true, hourly, raster",
    "emberson, true, raster, number",
    "wesely, false, none, none",
    "wesely, false, hourly, none",
    "wesely, false, raster, none"
  })
  void sharedHoursMatchThePlainLoop(String scheme, boolean shading, String air, String soil) {
    writeStations(air, soil);
    List<String> settings =
        new ArrayList<>(
            List.of(
                "deposition.scheme=" + scheme,
                "deposition.shading=" + shading,
                "region.bounds=[0,0,4000,2500]",
                PLACES,
                "no2.night_factor=1.5"));
    give(settings, "weather.aerodynamic_resistance_s_m=", air, 60);
    give(settings, "weather.soil_water_mpa=", soil, -1.4);
    assertLikeThePlainLoop(settings, new Percent(0.5, 0.5, 0.5));
  }

  private void writeStations(String air, String soil) {
    Random random = new Random(7);
    for (String name : List.of("station1.csv", "station2.csv")) {
      Hours.table(
          world,
          name,
          "temperature_c,ppfd_umol_m2_s,rh"
              + (air.equals("hourly") ? ",aerodynamic_resistance_s_m" : "")
              + (soil.equals("hourly") ? ",soil_water_mpa" : soil.equals("rain") ? ",rain_mm" : ""),
          hour -> {
            double sun = Math.max(0, Math.cos((hour - 12) * Math.PI / 13));
            return (6 + 16 * sun + 12 * random.nextDouble())
                + ","
                + 2000 * sun * random.nextDouble()
                + ","
                + (15 + 80 * random.nextDouble())
                + (air.equals("hourly") ? "," + 5 * Math.pow(200, random.nextDouble()) : "")
                + (soil.equals("hourly") ? "," + -2.2 * random.nextDouble() : "")
                + (soil.equals("rain") ? "," + (random.nextInt(150) == 0 ? 8 : 0) : "");
          });
    }
  }

  /**
   * What is allowed in a total, in the few hours of the day and night maps, and in the last month.
   */
  private record Percent(double total, double hours, double lastMonth) {}

  private void assertLikeThePlainLoop(List<String> settings, Percent percent) {
    Hours.plan(
        world,
        Hours.over(settings.toArray(String[]::new)),
        (parameters, sources) -> {
          Window cells = sources.region().grid().window();
          Tile tile = DrawnMaps.tile(cells, cells);
          Canopy canopy = new Canopy(parameters, sources);
          CanopyCells shared = canopy.compute(tile, Canopy.UNSCALED);
          CanopyCells plain = canopy.computePlainly(tile);
          assertClose(
              percent.total(),
              "mean flux",
              shared.meanFluxNmolPerM2S(),
              plain.meanFluxNmolPerM2S());
          for (int i = 0; i < 3; i++) {
            assertClose(
                i < 2 ? percent.total() : percent.lastMonth(),
                "month " + i,
                total(shared.spans().get(i)),
                total(plain.spans().get(i)));
          }
          for (TimeOfDay time : TimeOfDay.values()) {
            assertClose(
                percent.hours(),
                "flux " + time,
                shared.fluxesNmolPerM2S().at(time),
                plain.fluxesNmolPerM2S().at(time));
            assertClose(
                percent.hours(),
                "velocity " + time,
                shared.velocitiesMPerS().at(time),
                plain.velocitiesMPerS().at(time));
          }
          assertClose(
              percent.total(), "mean day", shared.meanDayNmolPerS(), plain.meanDayNmolPerS());
          for (Limit limit : parameters.weather().limits()) {
            for (int cell = 0; cell < cells.size(); cell++) {
              double wideOpen = plain.meanFluxNmolPerM2S()[cell];
              for (double[] lost : plain.lostNmolPerM2S().values()) {
                wideOpen += lost[cell];
              }
              assertThat(shared.lostTo(limit)[cell])
                  .as("loss " + limit)
                  .isCloseTo(plain.lostTo(limit)[cell], within(percent.total() / 100 * wideOpen));
            }
          }
        });
  }

  /** June is dry but for a few showers, so the soil runs out at some time in most cells. */
  @ParameterizedTest
  @CsvSource({
    "false, 60, none",
    "true, 150, none",
    "true, 25, hourly",
    "false, 3, number",
    "true, raster, raster",
    "true, 600, none"
  })
  void sharedSoilsMatchThePlainLoop(boolean shading, String capacity, String air) {
    writeStations(air, "rain");
    List<String> settings =
        new ArrayList<>(
            List.of(
                "deposition.shading=" + shading,
                "region.bounds=[0,0,5000,4000]",
                PLACES,
                "no2.night_factor=1.5",
                "deposition.soil_capacity_mm="
                    + (capacity.equals("raster")
                        ? world.field("capacity.tif", "", i -> 100)
                        : capacity)));
    give(settings, "weather.aerodynamic_resistance_s_m=", air, 60);
    // July has one day, in which a slight error in the water that June has left shows in full.
    assertLikeThePlainLoop(settings, new Percent(1, 2, 5));
  }

  private void give(List<String> settings, String key, String how, double value) {
    if (how.equals("number")) {
      settings.add(key + value);
    } else if (how.equals("raster")) {
      settings.add(key + world.field(value + ".tif", "", i -> value));
    }
  }

  private static double[] total(CanopyCells.SpanFlux span) {
    return IntStream.range(0, span.open().length).mapToDouble(span::total).toArray();
  }

  private static void assertClose(double percent, String what, double[] shared, double[] plain) {
    for (int i = 0; i < plain.length; i++) {
      assertThat(shared[i])
          .as(what + " at " + i)
          .isPositive()
          .isCloseTo(plain[i], withinPercentage(percent));
    }
  }
}
