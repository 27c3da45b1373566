package org.leafsink.pipeline.results.inspect;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.physics.Air;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.sun.Shade;
import org.leafsink.text.Numbers;

/** Redoes one cell's arithmetic from the layers and tables of an output folder. */
public final class Explainer {
  private final RunRecord record;
  private final MapFolder layers;
  private final Grid grid;
  private final Window cell;
  private final Map<String, Explanation.Factor> factors = new LinkedHashMap<>();

  private Explainer(Path dir, double lat, double lon) {
    record = RunRecord.read(dir);
    layers = new MapFolder(dir);
    grid = layers.band(Maps.STATUS.path()).grid();
    cell = grid.cellAt(lat, lon);
    if (cell.isEmpty()) {
      double[] centre = grid.centre(grid.cols() / 2, grid.rows() / 2);
      String slip =
          !grid.cellAt(lon, lat).isEmpty()
              ? "Latitude and longitude look swapped; give LAT,LON."
              : !grid.cellAt(lat, -lon).isEmpty()
                  ? "The longitude seems to have lost its minus sign."
                  : Numbers.format("Its middle is at %.4f,%.4f.", centre[1], centre[0]);
      throw new InputException(
          "--at " + lat + "," + lon + " is outside the grid of " + dir + ". " + slip);
    }
  }

  /** Explains the cell at a place. */
  public static Explanation of(Path dir, double lat, double lon) {
    return new Explainer(dir, lat, lon).explain();
  }

  private float value(Layer map) {
    return layers.read(map, cell)[0];
  }

  /** Returns a value in the few digits that a map holds. */
  private double shown(Layer map) {
    return Numbers.asInMap(value(map));
  }

  private Explanation explain() {
    float code = value(Maps.STATUS);
    Status status =
        Arrays.stream(Status.values())
            .filter(each -> each.code() == code)
            .findFirst()
            .orElseThrow();
    double[] centre = grid.centre(cell.col(), cell.row());
    addInputs();
    addScheme();
    Maps.errors(record.settings().fluxUnit()).stream()
        .filter(record::has)
        .forEach(map -> add(map, "one standard deviation"));
    Air air = new Air(air(AirSetting.Property.TEMPERATURE_K), air(AirSetting.Property.PRESSURE_PA));
    return new Explanation(
        record.settings().label(),
        centre[1],
        centre[0],
        cell,
        status,
        reason(status),
        factors,
        air.molPerM3(),
        record.settings().fluxUnit(),
        result(status, TimeOfDay.DAY),
        result(status, TimeOfDay.NIGHT),
        CellMonths.of(record, this::shown),
        status != Status.OUTSIDE && record.settings().usesSpecies()
            ? CellPlots.of(record, grid, cell, layers::read)
            : CellPlots.NONE,
        record.caveats());
  }

  private void addInputs() {
    boolean usesSpecies = record.settings().usesSpecies();
    add(Maps.FOREST, found(StageName.LAND_COVER));
    if (usesSpecies) {
      boolean borrowed = record.has(Maps.LAI_FILLED) && value(Maps.LAI_FILLED) == 1;
      add(
          Maps.LAI,
          (borrowed ? "borrowed from nearby forest" : found(StageName.LAI)) + afterScenarios());
    }
    record.scenarios().stream()
        .flatMap(effect -> effect.scenarios().stream())
        .forEach(
            each -> add(each.leafLoss(), "scenario " + each.name() + ", which " + each.inWords()));
    if (isShadedByLai()) {
      factors.put(
          Explanation.LIT_LAI,
          new Explanation.Factor(
              Numbers.asInMap((float) leafArea(TimeOfDay.DAY)),
              "m2/m2",
              "(1 - exp(-k LAI)) / k, with k = "
                  + Numbers.exact(record.settings().extinction())
                  + " (deposition.extinction)"));
    }
    OptionalDouble nightFactor = record.settings().nightFactor();
    for (TimeOfDay time : TimeOfDay.values()) {
      if (usesSpecies) {
        add(
            Maps.vd(time),
            "the plots below, by "
                + record.settings().interpolation().method().name().toLowerCase(Locale.ROOT)
                + afterScenarios());
      }
      add(
          Maps.no2(time),
          time == TimeOfDay.NIGHT && nightFactor.isPresent()
              ? "the day value times no2.night_factor ("
                  + Numbers.exact(nightFactor.getAsDouble())
                  + ")"
              : time == TimeOfDay.NIGHT && record.settings().nightIsOfModel()
                  ? "the day value times the model's ratio of night to day"
                  : found(StageName.NO2));
    }
    if (record.has(Maps.MODEL_RATIO)) {
      add(Maps.MODEL_RATIO, "[no2.model], interpolated; it multiplies the satellite's column");
      add(Maps.NO2_WITHOUT_MODEL, "for comparison only");
    }
    for (AirSetting.Property property : AirSetting.Property.values()) {
      Quantity quantity = property.quantity();
      factors.put(
          Maps.of(quantity).name(),
          new Explanation.Factor(air(property), quantity.unit(), quantity.setting()));
    }
  }

  private String afterScenarios() {
    return record.scenarios().map(effect -> ", after " + effect.names()).orElse("");
  }

  /** Adds the layers that a scheme has made or used. */
  private void addScheme() {
    Maps.FOREST_KINDS.stream().filter(record::has).forEach(map -> add(map, "land cover"));
    Stream.concat(WeatherSettings.QUANTITIES.values().stream(), Stream.of(Quantity.SOIL_CAPACITY))
        .filter(each -> record.has(Maps.of(each)))
        .forEach(each -> add(Maps.of(each), each.setting()));
    Stream.concat(
            TimeOfDay.both().map(Maps::canopyVelocity),
            Maps.ofPeriod("", record.settings().fluxUnit()).stream())
        .filter(record::has)
        .forEach(map -> add(map, "scheme " + record.found(StageName.CANOPY).inWords()));
  }

  private void add(Layer map, String source) {
    factors.put(map.name(), new Explanation.Factor(shown(map), map.format().unit(), source));
  }

  private Explanation.Result result(Status status, TimeOfDay time) {
    return new Explanation.Result(
        status == Status.NO_FOREST ? 0 : velocityMPerS(time),
        shown(Maps.flux(time, record.settings().fluxUnit())),
        shown(Maps.lifetime(time)));
  }

  private double velocityMPerS(TimeOfDay time) {
    return record.has(Maps.canopyVelocity(time))
        ? Uptake.bulkVelocityMPerS(value(Maps.canopyVelocity(time)), value(Maps.FOREST))
        : Uptake.velocityMPerS(value(Maps.vd(time)), leafArea(time), value(Maps.FOREST));
  }

  /** Other schemes have their shading within their own velocity. */
  private boolean isShadedByLai() {
    return record.settings().extinction() > 0 && !record.has(Maps.canopyVelocity(TimeOfDay.DAY));
  }

  private double leafArea(TimeOfDay time) {
    return Shade.litLai(time.pick(record.settings().extinction(), 0.0), value(Maps.LAI));
  }

  private double air(AirSetting.Property property) {
    double constant = record.settings().air(property);
    return Double.isNaN(constant) ? value(Maps.of(property.quantity())) : constant;
  }

  /** Names the files of a stage, whose key is also that of its section of the run file. */
  private String found(StageName stage) {
    List<String> files =
        record.inputs().stream()
            .filter(file -> file.setting().startsWith(stage.key() + "."))
            .map(RunRecord.Input::fileName)
            .toList();
    return files.stream().limit(2).collect(Collectors.joining(", "))
        + (files.size() > 2 ? ", ..." : "")
        + " ("
        + record.found(stage).inWords()
        + ")";
  }

  private String reason(Status status) {
    String valid =
        " is valid in less than "
            + Numbers.digits(100 * record.settings().minValidShare(), 3)
            + " % of the cell";
    return switch (status) {
      case OUTSIDE -> "The cell's centre is outside the region.";
      case NO_LAND_COVER -> "Land cover" + valid + ".";
      case NO_FOREST -> "The cell has no forest, so its flux is zero and it has no lifetime.";
      case NO_LAI -> "LAI" + valid + ": it is urban, other fill, screened out, or not covered.";
      case NO_PLOT ->
          "The nearest used plot is "
              + Numbers.digits(value(Maps.PLOT_DISTANCE), 3)
              + " km away, beyond interpolation.max_distance_km.";
      case NO_NO2 -> "NO2" + valid + ", so it has a lifetime but no flux.";
      case COMPUTED -> "";
    };
  }
}
