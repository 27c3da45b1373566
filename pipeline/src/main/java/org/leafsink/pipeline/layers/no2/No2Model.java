package org.leafsink.pipeline.layers.no2;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.monitors.HoursOfDay;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.No2ModelSettings;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.text.Numbers;

/**
 * What a model says of the satellite's hours: its surface NO2 over its column, and its night over
 * them.
 */
public final class No2Model {
  /**
   * A column that is spread through less air than this, at the surface's mixing ratio, is thinner
   * than a model's lowest layer. Through more, it would reach far above the troposphere even in
   * clean air.
   */
  private static final double LEAST_DEPTH_M = 10;

  private static final double MOST_DEPTH_M = 50_000;

  /** The ratio of a column that is spread through one metre, in ppb for 1e15 molecules/cm². */
  private static final double RATIO_AT_1_M =
      ModelField.COLUMN_UNIT * No2Unit.MOLECULES_PER_CM2.ppbPerUnit(GriddedNo2.USUAL_AIR, 1, 1);

  private final ModelField surface;
  private final Optional<ModelField> column;
  private final HoursOfDay hours;
  private final Findings findings = new Findings();
  private final Map<List<YearMonth>, ModelDay> surfaceDays = new HashMap<>();

  /** Opens the model of some settings that have one. */
  public No2Model(No2Settings settings, Optional<Period> period, RasterAccess sources) {
    No2ModelSettings model = settings.model().orElseThrow();
    surface = new ModelField(model.surface(), sources);
    column = model.column().map(field -> new ModelField(field, sources));
    column.ifPresent(field -> field.requireGridOf(surface));
    hours = new No2Hours(settings, period, sources).of(TimeOfDay.DAY).orElse(HoursOfDay.MIDDAY);
  }

  /** Returns where its values are. */
  public ModelPixels pixels() {
    return surface.pixels();
  }

  /** Returns the satellite's hours in words. They are taken in solar time, whatever their clock. */
  String hoursInWords() {
    return new HoursOfDay(HoursOfDay.Clock.SOLAR, hours.weights()).inWords();
  }

  /** Returns what it has had to assume so far. */
  List<Warning> warnings() {
    return findings.warnings().stream().distinct().toList();
  }

  private ModelDay surfaceDay(List<YearMonth> months) {
    return surfaceDays.computeIfAbsent(months, unused -> surface.meanDay(months, findings));
  }

  private double[] atOverpass(ModelField field, ModelDay day) {
    if (!day.hasHours()) {
      findings.warn(
          Warning.Kind.ASSUMED.of(
              field.key()
                  + " does not tell hours apart, and is taken as of "
                  + hoursInWords()
                  + ". A whole day's mean would make surface NO2 too high; give hourly files if it"
                  + " is one."));
    }
    double[] means = day.over(hours);
    if (Arrays.stream(means).allMatch(Double::isNaN)) {
      throw new InputException(
          field.source()
              + " and the rest of "
              + field.key()
              + " have no value in the satellite's hours, "
              + hoursInWords()
              + ". Add those hours; the files' times count as UTC.");
    }
    return means;
  }

  /** Returns each pixel's ppb at the surface for a column of 1e15 molecules/cm², in some months. */
  double[] ratios(List<YearMonth> months) {
    ModelField above = column.orElseThrow();
    double[] ppb = atOverpass(surface, surfaceDay(months));
    double[] columns = atOverpass(above, above.meanDay(months, findings));
    double[] ratios = new double[ppb.length];
    Arrays.setAll(ratios, pixel -> ppb[pixel] / columns[pixel]);
    double[] sorted =
        Arrays.stream(ratios).filter(ratio -> !Double.isNaN(ratio)).sorted().toArray();
    double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    double worst =
        depthM(median) > MOST_DEPTH_M || median <= 0
            ? median
            : sorted[0] < 0 ? sorted[0] : sorted[sorted.length - 1];
    if (worst <= 0 || depthM(worst) < LEAST_DEPTH_M || depthM(median) > MOST_DEPTH_M) {
      throw new InputException(
          surface.source()
              + " over "
              + above.source()
              + " gives "
              + Numbers.digits(worst, 3)
              + " ppb for each 1e15 molec/cm2, which no atmosphere could have; a column spread"
              + " through 1,000 m gives "
              + Numbers.digits(RATIO_AT_1_M / 1000, 2)
              + ". Check the units, variables and fill values of [no2.model].");
    }
    return ratios;
  }

  /** Returns the depth of air through which an even spread would give a ratio. */
  private static double depthM(double ratio) {
    return RATIO_AT_1_M / ratio;
  }

  /** Returns for each pixel its NO2 in each solar hour, over that in the satellite's hours. */
  public List<DailyCycle> cycles(List<YearMonth> months) {
    ModelDay day = surfaceDay(months);
    double[] atOverpass = day.over(hours);
    List<DailyCycle> cycles = new ArrayList<>();
    for (int pixel = 0; pixel < atOverpass.length; pixel++) {
      double midday = atOverpass[pixel];
      List<Double> factors =
          Arrays.stream(day.bySolarHour(pixel)).mapToObj(ppb -> ppb / midday).toList();
      if (!day.hasHours()
          || !factors.stream().allMatch(factor -> factor >= 0 && Double.isFinite(factor))) {
        throw new InputException(
            surface.source()
                + " and the rest of "
                + surface.key()
                + " lack NO2 for some hours of the day in or next to the region"
                + (months.isEmpty() ? "" : ", in " + months.get(0))
                + ". The night and the daily cycle need all hours, at most 3 apart; add them, or"
                + " use no2.night_factor.");
      }
      cycles.add(new DailyCycle(factors, DailyCycle.Source.MODEL));
    }
    return cycles;
  }
}
