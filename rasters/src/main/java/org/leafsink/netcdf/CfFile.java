package org.leafsink.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;

/** The grids of a netCDF or HDF5 file. */
public final class CfFile implements RasterFile {
  private final Contents file;

  /** Notes what an open file holds; the result outlives it. */
  public CfFile(ArrayFile file) {
    this.file = Contents.of(file);
  }

  @Override
  public String source() {
    return file.source();
  }

  @Override
  public String format() {
    return "netCDF";
  }

  @Override
  public List<String> variables() {
    return file.variables()
        .filter(v -> Arrays.stream(v.shape()).filter(n -> n > 1).count() >= 2)
        .filter(
            v ->
                !Coordinates.isX(v)
                    && !Coordinates.isY(v)
                    && !TimeAxis.hasDates(v)
                    && !v.name().matches("(?i).*(bnds|bounds)|TFLAG|Times"))
        .map(Variable::path)
        .toList();
  }

  @Override
  public List<Band> bands(String variable) {
    Coordinates.Placed placed = place(variable);
    return steps(placed).all().stream()
        .map(
            step ->
                placed.layout().band(source(), placed.data(), step.position(), step.typicalTime()))
        .toList();
  }

  @Override
  public boolean isSeries(String variable) {
    return steps(place(variable)).areTimes();
  }

  /** Returns a variable's grid as the file keeps it, whatever other dimensions it has. */
  public FileGrid grid(String variable) {
    return Coordinates.fileGrid(file, file.find(variable).orElseThrow());
  }

  /** Returns the time of each of a variable's {@link #bands}, as the file states it. */
  public List<Step> steps(String variable) {
    return steps(place(variable)).all();
  }

  /** Returns whether a variable has several layers of air, of which its bands are the lowest. */
  public boolean hasLayers(String variable) {
    Variable data = file.find(variable).orElseThrow();
    return IntStream.range(0, data.shape().length)
        .anyMatch(
            d -> data.shape()[d] > 1 && ModelGrids.startsAtGround(file, data.dimensions().get(d)));
  }

  /** Returns a text attribute of a variable, or "". */
  public String text(String variable, String attribute) {
    return file.find(variable).orElseThrow().text(attribute);
  }

  /** Returns all its arrays, coordinates among them. */
  public List<Variable> arrays() {
    return file.variables().toList();
  }

  /** Returns one of them as a series over time. */
  public CfSeries series(Variable variable) {
    return Coordinates.series(file, variable);
  }

  private Coordinates.Placed place(String variable) {
    return Coordinates.place(file, file.find(variable).orElseThrow());
  }

  private Steps steps(Coordinates.Placed placed) {
    return new Steps(
        file,
        placed.data(),
        Set.of(placed.layout().x().dimension(), placed.layout().y().dimension()));
  }
}
