package org.leafsink.tiff;

import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import javax.media.jai.RasterFactory;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.leafsink.crs.GeoToolsCrs;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Text;

/** Hands our maps to GeoTools. */
public final class Coverages {
  private static final float NO_DATA = -9999;

  private Coverages() {}

  /**
   * Reads a map into memory, so that it holds no file open and outlives the next run into its
   * folder.
   */
  public static GridCoverage2D read(Path file) {
    RasterFile map =
        GeoTiff.open(file, file.toString())
            .orElseThrow(() -> Faults.damaged(file, "it is not as leafsink wrote it"));
    Band band = map.bands(map.variables().get(0)).get(0);
    Grid grid = band.grid();
    WritableRaster raster =
        RasterFactory.createBandedRaster(DataBuffer.TYPE_FLOAT, grid.cols(), grid.rows(), 1, null);
    for (Window tile : grid.window().tiles(EncodedTile.SIDE)) {
      float[] values = band.values(tile);
      IntStream.range(0, values.length)
          .filter(i -> Float.isNaN(values[i]))
          .forEach(i -> values[i] = NO_DATA);
      raster.setSamples(tile.col(), tile.row(), tile.width(), tile.height(), 0, values);
    }
    double[] corners = {0, grid.rows(), grid.cols(), 0};
    grid.affine().toMap(corners);
    try {
      CoordinateReferenceSystem crs = GeoToolsCrs.exported(grid.crs());
      GridCoverageFactory factory = new GridCoverageFactory();
      GridCoverage2D plain =
          factory.create(
              Text.withoutSuffix(file.getFileName().toString()),
              raster,
              new ReferencedEnvelope(corners[0], corners[2], corners[1], corners[3], crs));
      Map<String, Object> properties = new HashMap<>();
      CoverageUtilities.setNoDataProperty(properties, (double) NO_DATA);
      return factory.create(
          plain.getName(),
          plain.getRenderedImage(),
          plain.getGridGeometry(),
          null,
          null,
          properties);
    } catch (FactoryException e) {
      throw RasterFile.badCrs(file.toString(), e);
    }
  }
}
