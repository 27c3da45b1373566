package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.leafsink.crs.Crs;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.Refusal;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.input.Faults;
import org.leafsink.input.FileKind;
import org.leafsink.jobs.Warning;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/** Annual NLCD around a state, in tiles of its own pixels, from the USGS's Web Coverage Service. */
public record NlcdTiles(Order order) implements Product {
  /** The first year that the service is known to have. */
  public static final int FIRST_YEAR = 1985;

  /** The last. */
  public static final int LAST_YEAR = 2025;

  private static final String COVERAGE =
      "mrlc_Land-Cover-Native_conus_year_data:Land-Cover-Native_conus_year_data";
  private static final int PIXEL_M = 30;

  /** The service states no limit; requests of this size are known to work. */
  private static final int SIDE_PIXELS = 2000;

  /** The coverage's extent. Boxes on its pixels' edges are served without resampling. */
  private static final Envelope EXTENT = new Envelope(-2_415_585, 2_384_415, 164_805, 3_314_805);

  /** A cell whose centre is in the state reaches beyond it. */
  private static final double MARGIN_M = 1000;

  private static final Squares TILES =
      new Squares(Crs.ofCode(5070), EXTENT.getMinX(), EXTENT.getMaxY(), PIXEL_M * SIDE_PIXELS);

  /** The service is reported to answer three valid requests in five with 404. */
  private static final Gate GATE =
      new Gate() {
        @Override
        public Refusal judge(URI asked, Refusal refusal) {
          return refusal.status() == 404 ? refusal.as(Refusal.Kind.FICKLE, Duration.ZERO) : refusal;
        }
      };

  @Override
  public Gate gate() {
    return GATE;
  }

  private List<Squares.Square> tiles() {
    return TILES.touching(order.place().outline(), MARGIN_M);
  }

  private static String name(Squares.Square tile) {
    return Numbers.format("x%02dy%02d", tile.col(), tile.row());
  }

  private String folder() {
    return "nlcd/" + order.landCoverYear();
  }

  @Override
  public Order.Input input() {
    return Order.Input.NLCD;
  }

  @Override
  public List<String> plan() {
    List<String> names = tiles().stream().map(NlcdTiles::name).toList();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Annual NLCD land cover of "
                    + order.landCoverYear()
                    + ", from "
                    + order.services().nlcd(),
                Numbers.count(names.size(), "tile")
                    + " of "
                    + PIXEL_M * SIDE_PIXELS / 1000
                    + " km, "
                    + Sizes.about(aboutBytes())
                    + ":"));
    for (int from = 0; from < names.size(); from += 12) {
      lines.add(String.join(" ", names.subList(from, Math.min(names.size(), from + 12))));
    }
    return lines;
  }

  @Override
  public String pattern() {
    return folder() + "/*.tif";
  }

  /** A pixel takes one byte, unless the service compresses it. */
  @Override
  public double aboutBytes() {
    return (double) tiles().size() * SIDE_PIXELS * SIDE_PIXELS;
  }

  @Override
  public String credit() {
    return "Land cover: U.S. Geological Survey, Annual NLCD of " + order.landCoverYear() + ".";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    return tiles().stream().map(tile -> List.of(remote(tile))).toList();
  }

  private RemoteFile remote(Squares.Square tile) {
    Envelope box = tile.box().intersection(EXTENT);
    // Version 2.0.1 of the protocol fails on this coverage.
    return new RemoteFile(
        Http.withQuery(
            order.services().nlcd(),
            "service",
            "WCS",
            "version",
            "1.0.0",
            "request",
            "GetCoverage",
            "coverage",
            COVERAGE,
            "crs",
            "EPSG:5070",
            "bbox",
            Numbers.format(
                "%.0f,%.0f,%.0f,%.0f", box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()),
            "resx",
            PIXEL_M,
            "resy",
            PIXEL_M,
            "format",
            "GeoTIFF",
            "time",
            order.landCoverYear() + "-01-01T00:00:00.000Z"),
        order
            .dir()
            .resolve(folder())
            .resolve("nlcd_" + order.landCoverYear() + "_" + name(tile) + ".tif"),
        64 << 20,
        file -> check(file, box));
  }

  /** The service gives no size or checksum, so every pixel is decoded. */
  private static void check(Path file, Envelope box) {
    RasterFile raster =
        FileKind.of(file) == FileKind.TIFF
            ? new DataFile(file, file.toString(), FileKind.TIFF).open()
            : null;
    List<Band> bands = raster == null ? List.of() : raster.bands(raster.variables().get(0));
    if (bands.size() != 1 || !covers(bands.get(0).grid(), box)) {
      throw Faults.damaged(file, "it is not one band of classes over the tile");
    }
    bands.get(0).pixels().read(bands.get(0).grid().window());
  }

  private static boolean covers(Grid grid, Envelope box) {
    Grid asked =
        new Grid(
            TILES.crs(),
            Affine.northUp(box.getMinX(), box.getMaxY(), PIXEL_M, PIXEL_M),
            (int) box.getWidth() / PIXEL_M,
            (int) box.getHeight() / PIXEL_M);
    double[] corners = {0, 0, grid.cols(), grid.rows()};
    grid.toPixelsOf(asked, corners);
    return grid.cols() == asked.cols()
        && grid.rows() == asked.rows()
        && Math.hypot(corners[0], corners[1])
                + Math.hypot(corners[2] - asked.cols(), corners[3] - asked.rows())
            < 1;
  }
}
