package org.leafsink.pipeline.layers.no2;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.leafsink.grid.Grid;
import org.leafsink.input.Problems;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.text.Numbers;

/** Surface NO2 by day and by night, in ppb. */
public final class No2Stage implements TileStage {
  /** The count of negative retrievals, which stay in the means. */
  public static final String NEGATIVE_KEPT = "negative_retrievals_kept";

  private final Parameters parameters;
  private final Grid grid;
  private final No2Input day;
  private final Optional<No2Input> night;

  /** The NO2 files, and the air through which their units become ppb. */
  public record Parameters(
      No2Settings settings,
      DailyCycle cycle,
      Optional<Period> period,
      Map<AirSetting.Property, AirSetting> air)
      implements Recipe {
    /** Drops the night's mixing height, which no conversion uses. */
    public Parameters {
      air = new EnumMap<>(air);
      air.remove(AirSetting.Property.NIGHT_MIXING_HEIGHT_M);
    }

    @Override
    public StageName name() {
      return StageName.NO2;
    }

    /** The night has months of its own only if it has files of its own. */
    @Override
    public List<Layer> maps() {
      List<Layer> maps = new ArrayList<>(Maps.withMonths(Maps.no2(TimeOfDay.DAY), period));
      maps.addAll(
          1,
          Maps.withMonths(
              Maps.no2(TimeOfDay.NIGHT),
              period.filter(unused -> !settings.nightFiles().isEmpty())));
      return maps;
    }

    @Override
    public boolean reads(Layer earlier) {
      return air.keySet().stream()
          .flatMap(property -> Maps.withMonths(Maps.of(property.quantity()), period).stream())
          .anyMatch(earlier::is);
    }

    @Override
    public Optional<InputRasters> rasters() {
      return Optional.of(new InputRasters("no2.files", settings.files().all()));
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new No2Stage(this, sources, findings);
    }
  }

  private No2Stage(Parameters parameters, RasterAccess sources, Findings findings) {
    this.parameters = parameters;
    grid = sources.region().grid();
    Problems problems = new Problems();
    Function<TimeOfDay, Optional<No2Input>> open =
        time ->
            problems.attempt(
                () ->
                    new No2Input(parameters.settings, time, parameters.period, sources, findings));
    Optional<No2Input> opened = open.apply(TimeOfDay.DAY);
    night =
        parameters.settings.nightFiles().isEmpty() ? Optional.empty() : open.apply(TimeOfDay.NIGHT);
    problems.throwIfAny();
    day = opened.orElseThrow();
    if (parameters.settings.factor() != 1) {
      findings.fact(
          "all values times " + Numbers.exact(parameters.settings.factor()) + " (no2.factor)");
    }
    findings.caveat(Caveat.Kind.NIGHT_NO2.of(nightInWords()));
  }

  private String nightInWords() {
    if (night.isPresent()) {
      return "Night NO2 is from no2.night_files.";
    }
    return parameters.cycle.isGiven()
        ? "NO2 at each hour is the day field times "
            + (parameters.cycle.ofMonitors()
                ? "the monitors' mean day (no2.daily_cycle)"
                : "no2.daily_cycle")
            + ", which comes to "
            + Numbers.digits(nightFactor(), 3)
            + " by night."
        : "Night NO2 is the day field times "
            + Numbers.exact(nightFactor())
            + " (no2.night_factor), not a night observation.";
  }

  private double nightFactor() {
    return parameters.cycle.isGiven()
        ? parameters.cycle.mean(-DailyCycle.NIGHT_H / 2, DailyCycle.NIGHT_H / 2)
        : parameters.settings.nightFactor();
  }

  @Override
  public List<float[]> compute(Tile tile) {
    List<No2Field.Conversion> conversions = conversions(tile);
    List<float[]> maps = new ArrayList<>(day.compute(tile, conversions));
    maps.addAll(
        1,
        night
            .map(input -> input.compute(tile, conversions))
            .orElseGet(() -> List.of(scaled(maps.get(0), nightFactor()))));
    maps.replaceAll(map -> scaled(map, parameters.settings.factor()));
    return maps;
  }

  /** Returns one for each month, or just one without a period. Months of equal air share theirs. */
  private List<No2Field.Conversion> conversions(Tile tile) {
    List<YearMonth> months = parameters.period.map(Period::months).orElse(List.of());
    return months.isEmpty()
            || parameters.air.values().stream().allMatch(air -> air.files().isEmpty())
        ? Collections.nCopies(Math.max(1, months.size()), conversion(tile, Optional.empty()))
        : months.stream().map(month -> conversion(tile, Optional.of(month))).toList();
  }

  private No2Field.Conversion conversion(Tile tile, Optional<YearMonth> month) {
    AirCells cells = new AirCells(parameters.air, grid, tile, month);
    return (unit, cell) ->
        unit.ppbPerUnit(
            cells.air(cell),
            cells.get(AirSetting.Property.DAY_MIXING_HEIGHT_M, cell),
            parameters.settings.boundaryLayerShare());
  }

  private static float[] scaled(float[] ppb, double factor) {
    float[] scaled = factor == 1 ? ppb : new float[ppb.length];
    for (int i = 0; factor != 1 && i < scaled.length; i++) {
      scaled[i] = (float) (ppb[i] * factor);
    }
    return scaled;
  }
}
