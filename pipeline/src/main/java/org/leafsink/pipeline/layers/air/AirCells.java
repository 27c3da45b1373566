package org.leafsink.pipeline.layers.air;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.physics.Air;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.text.Numbers;

/** The air over a tile's cells, from the run's numbers or from its regridded rasters. */
public final class AirCells {
  private final Map<String, float[]> required = new LinkedHashMap<>();
  private final Map<AirSetting.Property, float[]> fields = new EnumMap<>(AirSetting.Property.class);
  private final double[] constants = new double[AirSetting.Property.values().length];
  private final Air uniform;
  private final boolean isUniform;
  private final Grid grid;
  private final Window cells;

  /** Reads the properties that are rasters: those of a month, or else the whole run's. */
  public AirCells(
      Map<AirSetting.Property, AirSetting> settings,
      Grid grid,
      Tile tile,
      Optional<YearMonth> month) {

    this.grid = grid;
    cells = tile.cells();
    settings.forEach(
        (property, setting) -> {
          constants[property.index()] = setting.constant();
          if (!setting.files().isEmpty()) {
            float[] field = tile.read(Maps.of(property.quantity(), month));
            fields.put(property, field);
            alsoRequire(property.quantity(), setting, field);
          }
        });
    isUniform = fields.isEmpty();
    uniform =
        new Air(
            constants[AirSetting.Property.TEMPERATURE_K.index()],
            constants[AirSetting.Property.PRESSURE_PA.index()]);
  }

  /** Returns a property of a cell; NaN where its raster has none. */
  public double get(AirSetting.Property property, int cell) {
    float[] field = isUniform ? null : fields.get(property);
    return field == null ? constants[property.index()] : field[cell];
  }

  /** Returns the temperature and pressure of a cell. */
  public Air air(int cell) {
    return isUniform
        ? uniform
        : new Air(
            get(AirSetting.Property.TEMPERATURE_K, cell),
            get(AirSetting.Property.PRESSURE_PA, cell));
  }

  /** Adds a raster to those that must reach all forest. */
  public void alsoRequire(Quantity quantity, AirSetting setting, float[] field) {
    required.put(setting.files().get(0) + " (" + quantity.setting() + ")", field);
  }

  /** Refuses a cell that some raster does not reach, as its flux would go missing unexplained. */
  public void require(int cell) {
    if (required.isEmpty()) {
      return;
    }
    required.forEach(
        (name, field) -> {
          if (Float.isNaN(field[cell])) {
            double[] place =
                grid.centre(cells.col() + cell % cells.width(), cells.row() + cell / cells.width());
            throw new InputException(
                Numbers.format(
                    "%s has no value for the forest at latitude %.4f, longitude %.4f. Give"
                        + " a raster that covers all forest in the region, or a number.",
                    name, place[1], place[0]));
          }
        });
  }
}
