package org.leafsink.pipeline;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.uptake.CanopyStage;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.regrid.ChunkCache;
import org.leafsink.regrid.Shadows;

/** Hourly weather for the synthetic landscape, from late May to early July of 2019. */
public final class Hours {
  /** The hours of May, June and July in {@link #over}'s period. */
  public static final List<Integer> BY_MONTH = List.of(48, 720, 24);

  public static final int ALL = 792;

  /** How far 1000 µmol/m²/s opens the stomata at their best temperature. */
  public static final double OPENING = 1 - Math.exp(-1);

  private Hours() {}

  /** Writes a table whose rows are given by the hour of Pacific standard time. */
  public static Path table(World world, String name, String header, IntFunction<String> row) {
    return world.text(
        name,
        IntStream.range(0, 24 * 37)
            .mapToObj(
                i ->
                    LocalDateTime.of(2019, 5, 28, 8, 0).plusHours(i)
                        + ","
                        + row.apply(i % 24)
                        + "\n")
            .collect(Collectors.joining("", "time_utc," + header + "\n", "")));
  }

  /** Writes a station with 20 °C and eight hours of steady light a day. */
  public static Path sunny(World world, String name, double ppfd) {
    return table(
        world,
        name,
        "temperature_c,ppfd_umol_m2_s",
        hour -> "20," + (hour >= 8 && hour < 16 ? ppfd : 0));
  }

  /** Returns the settings of a period under the stations "station*.csv", and then some more. */
  public static String[] over(String... more) {
    return Stream.concat(
            Stream.of("period.start=2019-05-30", "period.end=2019-07-01"),
            Stream.concat(
                Stream.of("deposition.scheme=emberson", "weather.stations=station*.csv")
                    .filter(
                        usual ->
                            Stream.of(more)
                                .noneMatch(
                                    given ->
                                        given.startsWith(
                                            usual.substring(0, usual.indexOf('=') + 1)))),
                Stream.of(more)))
        .toArray(String[]::new);
  }

  /** Returns the kg N/ha that a flux in ng N/m²/s brings in some hours. */
  public static double kgPerHa(double flux, double hours) {
    return flux * 1e-12 * 1e4 * 3600 * hours;
  }

  /** Plans a run, and hands over its scheme and its region. */
  public static void plan(
      World world, String[] settings, BiConsumer<Canopy.Parameters, RasterAccess> use) {
    try (Plan plan =
            Plan.forTiles(Request.of(world.runFile).withSettings(List.of(settings), "--set"));
        Scratch scratch = new Scratch()) {
      use.accept(
          plan.stages().stream()
              .map(PlannedStage::recipe)
              .filter(CanopyStage.Parameters.class::isInstance)
              .map(CanopyStage.Parameters.class::cast)
              .findFirst()
              .orElseThrow()
              .canopy(),
          new RasterAccess(
              plan.region(),
              new Shadows(plan.region().grid()),
              new ChunkCache(),
              scratch,
              new Workers(1)));
    }
  }
}
