package org.leafsink.pipeline.layers.no2;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.input.Problems;
import org.leafsink.input.Tally;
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
import org.leafsink.weather.Span;

/** Surface NO2 by day and by night, in ppb. */
public final class No2Stage implements TileStage {
  /** The count of negative retrievals, which stay in the means. */
  public static final String NEGATIVE_KEPT = "negative_retrievals_kept";

  private final Parameters parameters;
  private final Grid grid;
  private final No2Input day;
  private final Optional<No2Input> night;
  private final Optional<ModelMaps> model;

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

    boolean nightIsOfModel() {
      return settings.modelGivesNight() || cycle.source() == DailyCycle.Source.MODEL;
    }

    @Override
    public List<Layer> maps() {
      List<Layer> maps = new ArrayList<>(Maps.withMonths(Maps.no2(TimeOfDay.DAY), period));
      maps.addAll(
          1,
          Maps.withMonths(
              Maps.no2(TimeOfDay.NIGHT), period.filter(unused -> settings.nightHasMonths())));
      if (settings.hasProfile()) {
        maps.addAll(Maps.withMonths(Maps.MODEL_RATIO, period));
        maps.add(Maps.NO2_WITHOUT_MODEL);
      }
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
    List<LocalDate> dates = findings.firstAndLastDate();
    night =
        parameters.settings.nightFiles().isEmpty() ? Optional.empty() : open.apply(TimeOfDay.NIGHT);
    model =
        parameters
            .settings
            .model()
            .flatMap(
                unused ->
                    problems.attempt(() -> new ModelMaps(parameters, dates, sources, findings)));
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
    if (parameters.nightIsOfModel()) {
      return (parameters.settings.modelGivesNight()
              ? "Night NO2 is the day field times a model's ratio of night to day"
              : "NO2 at each hour is the day field times a model's mean day")
          + ", place by place, which comes to "
          + model.orElseThrow().usualNight()
          + " by night in its median pixel.";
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
        ? parameters.cycle.byNight()
        : parameters.settings.nightFactor();
  }

  @Override
  public List<float[]> compute(Tile tile) {
    List<No2Field.Conversion> even = conversions(tile);
    List<float[]> ratios =
        parameters.settings.hasProfile() ? model.orElseThrow().profiles(tile) : List.of();
    List<float[]> byDay =
        day.compute(
            tile, ratios.isEmpty() ? even : ratios.stream().map(No2Stage::through).toList());
    List<float[]> maps = new ArrayList<>(byDay);
    maps.addAll(
        1, night.map(input -> input.compute(tile, even)).orElseGet(() -> nightFrom(byDay, tile)));
    maps.replaceAll(map -> scaled(map, parameters.settings.factor()));
    if (!ratios.isEmpty()) {
      maps.addAll(withMean(ratios));
      Tile uncounted =
          new Tile(tile.cells(), tile.inside(), tile.earlier(), new Tally(), tile.sums());
      maps.add(scaled(day.compute(uncounted, even).get(0), parameters.settings.factor()));
    }
    return maps;
  }

  private static No2Field.Conversion through(float[] ratios) {
    return (unit, cell) -> ModelField.inColumnUnits(unit) * ratios[cell];
  }

  /** Takes the day's map and then any months', and returns the night's. */
  private List<float[]> nightFrom(List<float[]> byDay, Tile tile) {
    if (!parameters.nightIsOfModel()) {
      return List.of(scaled(byDay.get(0), nightFactor()));
    }
    List<float[]> nights = model.orElseThrow().nights(tile);
    for (int month = 0; month < nights.size(); month++) {
      float[] ppb = byDay.get(parameters.period.isPresent() ? month + 1 : 0);
      for (int cell = 0; cell < ppb.length; cell++) {
        nights.get(month)[cell] *= ppb[cell];
      }
    }
    List<float[]> maps = withMean(nights);
    return parameters.settings.nightHasMonths() ? maps : maps.subList(0, 1);
  }

  /** Puts a period's mean before its months. */
  private List<float[]> withMean(List<float[]> months) {
    if (parameters.period.isEmpty()) {
      return months;
    }
    List<Span> spans = parameters.period.get().spans();
    double allH = spans.stream().mapToDouble(Span::hours).sum();
    float[] mean = new float[months.get(0).length];
    for (int month = 0; month < months.size(); month++) {
      for (int cell = 0; cell < mean.length; cell++) {
        mean[cell] += (float) (months.get(month)[cell] * spans.get(month).hours() / allH);
      }
    }
    return Stream.concat(Stream.of(mean), months.stream()).toList();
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
