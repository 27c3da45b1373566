package org.leafsink.pipeline.layers.no2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.Axis;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.EosGrids;
import org.leafsink.netcdf.GridLayout;
import org.leafsink.netcdf.Variable;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.raster.Band;

/** NASA's daily OMI grid, whole or as its subsetters cut it. */
final class Omno2d implements No2Product {
  private static final String COLUMN = "ColumnAmountNO2TropCloudScreened";
  private static final int[] WHOLE_SHAPE = {720, 1440};
  private static final GridLayout WHOLE =
      new GridLayout(Crs.LON_LAT, new Axis(1, -179.875, 0.25), new Axis(0, -89.875, 0.25));

  @Override
  public String column() {
    return COLUMN;
  }

  @Override
  public Optional<No2File> open(DataFile data, ArrayFile file, No2Settings settings) {
    Optional<String> group =
        file.paths().stream()
            .filter(
                path ->
                    path.matches("HDFEOS/GRIDS/ColumnAmountNO2/Data.Fields/.*")
                        || path.equals(COLUMN))
            .map(path -> path.substring(0, path.lastIndexOf('/') + 1))
            .findFirst();
    if (group.isEmpty()) {
      return Optional.empty();
    }
    Variable column = file.require(group.get() + COLUMN);
    List<Warning> warnings = new ArrayList<>();
    Function<Variable, List<Band>> placed = placement(file, column, warnings);
    List<Band> columns = data.dated(placed.apply(column));
    String weight = group.get() + "Weight";
    List<Band> weights =
        file.paths().contains(weight) && Arrays.equals(file.get(weight).shape(), column.shape())
            ? placed.apply(file.get(weight))
            : List.of();
    List<No2File.Gridded> days =
        IntStream.range(0, columns.size())
            .mapToObj(
                i ->
                    new No2File.Gridded(
                        columns.get(i),
                        No2Unit.MOLECULES_PER_CM2,
                        weights.isEmpty() ? null : weights.get(i)::values))
            .toList();
    return Optional.of(
        new No2File(
            No2File.Kind.ofOverpass(
                weights.isEmpty() ? "OMNO2d without weights" : "OMNO2d",
                No2File.Screening.BY_PRODUCER),
            days,
            List.of(),
            warnings));
  }

  /**
   * Goes by coordinates, else by the metadata. Only a grid of the product's full size needs
   * neither.
   */
  private static Function<Variable, List<Band>> placement(
      ArrayFile file, Variable column, List<Warning> warnings) {
    if (file.paths().stream()
        .anyMatch(
            path ->
                path.matches("(?i)(.*/)?(lat|latitude|ydim)")
                    && !file.get(path).text("NAME").contains("but not"))) {
      CfFile grids = new CfFile(file);
      return field -> grids.bands(field.path());
    }
    Optional<GridLayout> stated = EosGrids.layout(file, column);
    if (stated.isEmpty() && !Arrays.equals(column.shape(), WHOLE_SHAPE)) {
      throw new InputException(
          file.source()
              + " is a part of an OMNO2d grid, with no coordinates and no metadata that fits it."
              + " Download the whole file, or a netCDF subset.");
    }
    if (stated.isEmpty()) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "OMNO2d files have lost their metadata. They have the product's full size, and are"
                  + " placed as it is."));
    }
    return field ->
        List.of(
            stated.orElse(WHOLE).band(file.source(), field, new int[field.shape().length], null));
  }
}
