package org.leafsink.cli.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.jobs.Workers;
import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.region.CellMask;
import org.leafsink.region.Feature;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.MapFormat;
import org.locationtech.jts.geom.Envelope;

/** Writes the made-up landscape in the projections and encodings of NLCD, MODIS and BEHR. */
record SyntheticRasters(Path dir, List<Feature> states, boolean fullSize, Workers workers) {
  private static final double MODIS_TILE_M = 1111950.5197665;
  private static final int MODIS_PIXELS = 2400;
  private static final int TEXTURE = 1024;

  private static final double NO2_DEGREES = 0.05;
  private static final MapFormat NO2 = MapFormat.of("tropospheric NO2 column", "molec/cm2");

  private interface Values {
    float at(int col, int row);
  }

  /** A map that is worked out once, and written for many dates. */
  private record Field(Grid grid, Values pixels) {}

  private interface Painter {
    float[] paint(Window tile);
  }

  private Envelope box(Crs crs, double margin) {
    Envelope box = CellMask.envelope(polygons(crs));
    box.expandBy(margin);
    return box;
  }

  private List<List<double[]>> polygons(Crs crs) {
    return states.stream().flatMap(state -> state.polygonsIn(crs).stream()).toList();
  }

  void landCover() throws IOException {
    Crs albers = Crs.ofCode(5070);
    double pixelM = fullSize ? 30 : 240;
    Envelope box = box(albers, 3000);
    Grid grid =
        new Grid(
            albers,
            Affine.northUp(
                Math.floor(box.getMinX() / pixelM) * pixelM + 15,
                Math.ceil(box.getMaxY() / pixelM) * pixelM + 15,
                pixelM,
                pixelM),
            (int) (box.getWidth() / pixelM),
            (int) (box.getHeight() / pixelM));
    float[] texture = new float[TEXTURE * TEXTURE];
    for (int i = 0; i < texture.length; i++) {
      int row = i / TEXTURE;
      texture[i] =
          (float)
              (0.7 * Landscape.noise(i % TEXTURE / 9.0, row / 9.0)
                  + 0.3 * Landscape.noise(i % TEXTURE / 2.0, row / 2.0));
    }
    int step = fullSize ? 16 : 4;
    write(
        "synthetic_nlcd.tif",
        grid,
        MapFormat.ofClasses("land cover in NLCD's classes"),
        tile -> {
          float[] classes = new float[tile.size()];
          for (Window patch : tile.tiles(step)) {
            double[] place = grid.centre(patch.col(), patch.row());
            double wooded = Landscape.woodedness(place[0], place[1]);
            double limit = wooded == 0 ? 0 : 0.15 + 0.65 * wooded;
            int open = Landscape.isUrban(place[0], place[1]) ? 22 : 52;
            for (int i = 0; i < patch.size(); i++) {
              int col = patch.col() + i % patch.width();
              int row = patch.row() + i / patch.width();
              float value = texture[row % TEXTURE * TEXTURE + col % TEXTURE];
              classes[tile.index(col, row)] =
                  value < limit
                      ? (value < 0.25 ? 41 : value < 0.32 ? 43 : 42)
                      : value > 0.65 ? 71 : open;
            }
          }
          return classes;
        });
  }

  void leafArea() throws IOException {
    Crs sinusoidal = Crs.MODIS;
    Grid world =
        new Grid(
            sinusoidal,
            Affine.northUp(
                -18 * MODIS_TILE_M, 9 * MODIS_TILE_M, MODIS_TILE_M / 100, MODIS_TILE_M / 100),
            3600,
            1800);
    CellMask touched = CellMask.of(world, polygons(sinusoidal));
    for (Window tile : world.window().tiles(100)) {
      if (touched.count(tile.grown(1)) > 0) {
        leafArea(
            world.refined(tile, MODIS_PIXELS / 100),
            Numbers.format("h%02dv%02d", tile.col() / 100, tile.row() / 100));
      }
    }
  }

  private void leafArea(Grid grid, String tileName) throws IOException {
    int step = 4;
    int side = MODIS_PIXELS / step;
    float[] peak = new float[side * side];
    workers.forEach(
        IntStream.range(0, side).boxed().toList(),
        row -> {
          for (int col = 0; col < side; col++) {
            double[] place = grid.centre(col * step + step / 2, row * step + step / 2);
            peak[row * side + col] =
                Landscape.isUrban(place[0], place[1]) ? -1 : (float) peakCounts(place[0], place[1]);
          }
        });
    for (int day :
        fullSize ? IntStream.range(0, 46).map(i -> 1 + 8 * i).toArray() : new int[] {113, 177}) {
      double season = leafiness(day);
      write(
          Numbers.format("lai/synthetic.A%d%03d.%s.Lai_500m.tif", Landscape.YEAR, day, tileName),
          grid,
          new MapFormat("LAI as MODIS counts", "m2/m2", true, 0.1),
          tile -> {
            float[] counts = new float[tile.size()];
            for (int i = 0; i < counts.length; i++) {
              int col = tile.col() + i % tile.width();
              int row = tile.row() + i / tile.width();
              float mean = peak[row / step * side + col / step];
              counts[i] =
                  mean < 0
                      ? 250
                      : (int)
                          (mean
                              * season
                              * (0.75 + 0.6 * Landscape.random(col + day * MODIS_PIXELS, row)));
            }
            return counts;
          });
    }
  }

  /** Returns the summer's LAI in MODIS's counts, which are tenths. */
  private static double peakCounts(double lon, double lat) {
    return 4 + 42 * Landscape.woodedness(lon, lat);
  }

  /** Returns a day's LAI as a share of the summer's. */
  private static double leafiness(int day) {
    return 0.7 + 0.3 * Landscape.season(day, 180);
  }

  void no2() throws IOException {
    write("synthetic_no2_column.tif", field(NO2_DEGREES, Landscape::no2Column), NO2, 1);
  }

  /** Writes LAI, which peaks in summer, and NO2, which peaks in winter, for each month. */
  void months() throws IOException {
    Field lai = field(fullSize ? 0.005 : 0.02, (lon, lat) -> peakCounts(lon, lat) / 10);
    Field no2 = field(NO2_DEGREES, Landscape::no2Column);
    for (int month = 1; month <= 12; month++) {
      LocalDate date = LocalDate.of(Landscape.YEAR, month, 15);
      write(
          "lai/synthetic_lai_" + date + ".tif",
          lai,
          MapFormat.of("LAI", "m2/m2"),
          leafiness(date.getDayOfYear()));
      write(
          "no2/synthetic_no2_" + date + ".tif",
          no2,
          NO2,
          1 + 0.3 * Landscape.season(date.getDayOfYear(), 10));
    }
  }

  private Field field(double degrees, DoubleBinaryOperator atLonLat) {
    Grid grid = Grid.covering(Crs.LON_LAT, box(Crs.LON_LAT, 0.2), degrees);
    float[] values = new float[grid.cols() * grid.rows()];
    for (int i = 0; i < values.length; i++) {
      double[] place = grid.centre(i % grid.cols(), i / grid.cols());
      values[i] = (float) atLonLat.applyAsDouble(place[0], place[1]);
    }
    return new Field(grid, (col, row) -> values[row * grid.cols() + col]);
  }

  private void write(String name, Field field, MapFormat format, double factor) throws IOException {
    write(
        name,
        field.grid,
        format,
        tile -> {
          float[] values = new float[tile.size()];
          for (int i = 0; i < values.length; i++) {
            values[i] =
                (float)
                    (factor
                        * field.pixels.at(
                            tile.col() + i % tile.width(), tile.row() + i / tile.width()));
          }
          return values;
        });
  }

  private void write(String name, Grid grid, MapFormat format, Painter painter) throws IOException {
    List<MapFile> maps = List.of(new MapFile.Plain(name, format.labelled("synthetic")));
    new TileJob(name, tile -> List.of(painter.paint(tile.cells())), maps, grid, dir)
        .writeMaps(workers, line -> {});
  }
}
