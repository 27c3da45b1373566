package org.leafsink.pipeline.exchange;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.FileGrid;
import org.leafsink.netcdf.GridDescriptions;
import org.leafsink.raster.RasterFile;
import org.locationtech.jts.geom.Envelope;

/**
 * The grid to regrid onto: that of a file, or one given by its parts.
 *
 * @param like a raster, or CMAQ's GRIDDESC
 * @param name of a grid in that GRIDDESC, or ""
 */
public record TargetGrid(
    @Nullable Path like, String name, String crs, List<Double> cellSize, List<Double> bounds) {
  /** A grid that holds data, with its name for messages. */
  public record Source(String source, Grid grid) {}

  /**
   * Builds the grid; without bounds it goes around the given ones. That of a netCDF file or a
   * GRIDDESC keeps their order of rows, and any other has north up.
   */
  public FileGrid around(List<Source> sources, Scratch scratch) {
    if (like == null
        ? crs.isEmpty() || cellSize.isEmpty()
        : !crs.isEmpty() || !cellSize.isEmpty() || !bounds.isEmpty()) {
      throw new InputException(
          "The target grid is not clear. Give either --like, or --crs and --cell-size with optional"
              + " --bounds.");
    }
    if (like != null && GridDescriptions.isOne(like)) {
      return FileGrid.of(GridDescriptions.read(like, name, "--grid"));
    }
    if (!name.isEmpty()) {
      throw new InputException(
          "--grid picks a grid of CMAQ's GRIDDESC. Give that file as --like, or leave --grid out.");
    }
    return like != null ? ofRaster(like, scratch) : FileGrid.of(ofParts(oneOnEachGrid(sources)));
  }

  private static List<Source> oneOnEachGrid(List<Source> sources) {
    Map<String, Source> firsts = new LinkedHashMap<>();
    sources.forEach(data -> firsts.putIfAbsent(data.grid().identity(), data));
    return List.copyOf(firsts.values());
  }

  private static FileGrid ofRaster(Path like, Scratch scratch) {
    RasterFile file = DataFile.in(like, scratch).get(0).open();
    String variable =
        file.variables().isEmpty() ? file.pick("", "--like") : file.variables().get(0);
    FileGrid found =
        file instanceof CfFile cf
            ? cf.grid(variable)
            : FileGrid.of(file.bands(variable).get(0).grid());
    if (!found.grid().affine().isAxisParallel()) {
      throw new InputException(like + " has a rotated grid. Give one with north up.");
    }
    Grid.checkSize(found.grid().cols(), found.grid().rows());
    return found;
  }

  private Grid ofParts(List<Source> sources) {
    Crs system;
    try {
      system = Crs.parse(crs);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--crs "
              + Faults.quote(crs)
              + " is not usable: "
              + Faults.reason(e)
              + ". Give a code such as EPSG:4326.");
    }
    double width = cellSize.get(0);
    double height = cellSize.get(cellSize.size() - 1);
    if (cellSize.size() > 2
        || !(width > 0 && height > 0)
        || Math.max(width, height) * system.metresPerUnit() > 2e6) {
      throw new InputException(
          "--cell-size is "
              + cellSize
              + "; expected one or two positive sizes in "
              + (system.isGeographic() ? "degrees" : "the CRS's unit")
              + ", up to 2000 km.");
    }
    if (bounds.isEmpty()) {
      sources.forEach(data -> checkFineness(data.grid(), system, width, height));
    }
    Envelope box = bounds.isEmpty() ? extent(sources, system, width, height) : given(system);
    double cols = Math.ceil(box.getWidth() / width - 1e-6);
    double rows = Math.ceil(box.getHeight() / height - 1e-6);
    Grid.checkSize(cols, rows);
    return new Grid(
        system,
        Affine.northUp(box.getMinX(), box.getMaxY(), width, height),
        Math.max(1, (int) cols),
        Math.max(1, (int) rows));
  }

  private Envelope given(Crs system) {
    if (bounds.size() != 4
        || !(bounds.get(0) < bounds.get(2) && bounds.get(1) < bounds.get(3))
        || (system.isGeographic() && Math.max(-bounds.get(1), bounds.get(3)) > 95)) {
      throw new InputException(
          "--bounds is "
              + bounds
              + "; expected XMIN,YMIN,XMAX,YMAX in the CRS's unit, longitude first, each min below"
              + " its max.");
    }
    return new Envelope(bounds.get(0), bounds.get(2), bounds.get(1), bounds.get(3));
  }

  private static Envelope extent(List<Source> sources, Crs system, double width, double height) {
    Grid lattice = new Grid(system, Affine.northUp(0, 0, width, height), 1, 1);
    Envelope box = new Envelope();
    for (Source data : sources) {
      Window cells = data.grid().shadowOn(lattice, 0);
      if (cells.isEmpty()) {
        throw new InputException(
            data.source() + " lies outside what " + system + " can show. Choose another CRS.");
      }
      box.expandToInclude(
          new Envelope(
              cells.col() * width,
              cells.right() * width,
              -cells.bottom() * height,
              -cells.row() * height));
    }
    return box;
  }

  /** Measures on a coarse lattice, as a very fine one would overflow before it could be refused. */
  private static void checkFineness(Grid source, Crs system, double width, double height) {
    double coarse = 1000 / system.metresPerUnit();
    Window cells = source.shadowOn(new Grid(system, Affine.northUp(0, 0, coarse, coarse), 1, 1), 0);
    Grid.checkSize(
        Math.max(0, cells.width() - 2) * coarse / width,
        Math.max(0, cells.height() - 2) * coarse / height);
  }
}
