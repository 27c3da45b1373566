package org.leafsink.pipeline.layers.no2;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.sun.Sun;

/**
 * TEMPO scans, level 3 or 2. Pixels are kept with a quality flag of 0, under 20 % cloud, and the
 * sun high enough.
 */
final class Tempo implements No2Product {
  private static final String COLUMN = "vertical_column_troposphere";
  private static final String ZENITH = "solar_zenith_angle";
  private static final float MOST_CLOUD = 0.2f;

  /** A variable, with the test that a pixel's value of it must pass. */
  private record Screen(String path, DoublePredicate passes) {}

  @Override
  public String column() {
    return COLUMN;
  }

  @Override
  public Optional<No2File> open(DataFile data, ArrayFile file, No2Settings settings) {
    return No2Product.find(file, COLUMN)
        .map(column -> open(data, file, column, settings.mostSolarZenithDeg()));
  }

  private static No2File open(DataFile data, ArrayFile file, String column, double mostZenithDeg) {
    List<Screen> screens = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (Screen screen :
        List.of(
            new Screen("main_data_quality_flag", flag -> flag == 0),
            new Screen("eff_cloud_fraction", cloud -> cloud < MOST_CLOUD))) {
      No2Product.find(file, screen.path)
          .ifPresentOrElse(
              path -> screens.add(new Screen(path, screen.passes)),
              () ->
                  warnings.add(
                      Warning.Kind.INCOMPLETE.of(
                          "TEMPO files lack "
                              + screen.path
                              + ", so they are unscreened by it. Download a subset that includes"
                              + " it.")));
    }
    No2File.Screening screening =
        screens.isEmpty() ? No2File.Screening.NONE : No2File.Screening.BY_FLAGS;
    Optional<String> zenith = No2Product.find(file, ZENITH);
    zenith.ifPresent(path -> screens.add(new Screen(path, angle -> angle < mostZenithDeg)));
    Daylight daylight = new Daylight(zenith.isPresent() ? 180 : mostZenithDeg);
    Optional<String> corners =
        No2Product.find(file, "latitude_bounds").filter(path -> file.get(path).shape().length >= 3);
    return corners.isPresent()
        ? new No2File(
            new No2File.Kind("TEMPO level 2", No2File.Hours.SCANS, false, screening),
            List.of(),
            List.of(level2(data, file, column, corners.get(), screens, daylight)),
            warnings)
        : new No2File(
            new No2File.Kind("TEMPO level 3", No2File.Hours.SCANS, false, screening),
            level3(data, file, column, screens, daylight, warnings),
            List.of(),
            warnings);
  }

  /** Stands in for a solar zenith angle that a subset has left out, by that at the scan's time. */
  private record Daylight(double mostZenithDeg) {
    /** Returns a test of longitude and latitude. */
    Predicate<double[]> at(@Nullable LocalDateTime time) {
      if (time == null || mostZenithDeg > 90 || time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
        return place -> true;
      }
      Sun sun = Sun.at(time.toInstant(ZoneOffset.UTC));
      double least = StrictMath.cos(Math.toRadians(mostZenithDeg));
      return place -> sun.cosZenith(Sun.Place.of(place[1], place[0])) > least;
    }
  }

  private static List<No2File.Gridded> level3(
      DataFile data,
      ArrayFile file,
      String column,
      List<Screen> screens,
      Daylight daylight,
      List<Warning> warnings) {
    CfFile grids = new CfFile(file);
    List<Band> columns = data.dated(grids.bands(column));
    List<List<Band>> tested = screens.stream().map(screen -> grids.bands(screen.path)).toList();
    List<Band> areas = No2Product.find(file, "weight").map(grids::bands).orElse(List.of());
    if (tested.stream().anyMatch(bands -> bands.size() != columns.size())
        || (areas.size() > 1 && areas.size() != columns.size())) {
      throw new InputException(
          file.source()
              + ": its column, flags and weights have different times. Download them together.");
    }
    if (areas.isEmpty()) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "TEMPO files lack the variable weight, so their scans weigh the same."));
    }
    return IntStream.range(0, columns.size())
        .mapToObj(
            t ->
                new No2File.Gridded(
                    columns.get(t),
                    No2Unit.MOLECULES_PER_CM2,
                    window -> {
                      float[] weights =
                          areas.isEmpty()
                              ? new float[window.size()]
                              : areas.get(Math.min(t, areas.size() - 1)).values(window);
                      List<float[]> values =
                          tested.stream().map(bands -> bands.get(t).values(window)).toList();
                      Predicate<double[]> lit = daylight.at(columns.get(t).time());
                      for (int i = 0; i < weights.length; i++) {
                        int pixel = i;
                        boolean kept =
                            passes(screens, k -> values.get(k)[pixel])
                                && lit.test(
                                    columns
                                        .get(t)
                                        .grid()
                                        .centre(
                                            window.col() + i % window.width(),
                                            window.row() + i / window.width()));
                        weights[i] = !kept ? 0 : areas.isEmpty() ? 1 : weights[i];
                      }
                      return weights;
                    }))
        .toList();
  }

  private static boolean passes(List<Screen> screens, IntToDoubleFunction valueFor) {
    for (int k = 0; k < screens.size(); k++) {
      if (!screens.get(k).passes.test(valueFor.applyAsDouble(k))) {
        return false;
      }
    }
    return true;
  }

  private static No2File.Swath level2(
      DataFile data,
      ArrayFile file,
      String column,
      String latitudes,
      List<Screen> screens,
      Daylight daylight) {
    SwathArrays arrays = new SwathArrays(file, column);
    Supplier<double[]> columns = arrays.field(column);
    List<Supplier<double[]>> tested =
        screens.stream().map(screen -> arrays.field(screen.path)).toList();
    Supplier<double[]> lons = arrays.corners(latitudes.replace("latitude", "longitude"));
    Supplier<double[]> lats = arrays.corners(latitudes);
    LocalDateTime time = Dates.in(file.attribute("time_coverage_start") + " " + data.name());
    return new No2File.Swath(
        file.source(),
        time,
        No2Unit.MOLECULES_PER_CM2,
        () -> {
          double[] values = columns.get();
          double[] x = lons.get();
          double[] y = lats.get();
          List<double[]> read = tested.stream().map(Supplier::get).toList();
          Predicate<double[]> lit = daylight.at(time);
          return new No2File.SwathPixels(
              x,
              y,
              i -> values[i],
              i ->
                  passes(screens, k -> read.get(k)[i])
                          && (Double.isNaN(x[4 * i] + y[4 * i])
                              || lit.test(new double[] {x[4 * i], y[4 * i]}))
                      ? 1
                      : 0);
        });
  }
}
