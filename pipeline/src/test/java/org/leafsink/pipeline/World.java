package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.Rasters;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.results.Summary;
import org.leafsink.pipeline.results.inspect.Explainer;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.raster.Band;
import org.leafsink.text.Json;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/**
 * A synthetic landscape of 4 × 2 cells whose answer is known. Its columns are all forest, two
 * fifths forest, no forest, and no land cover. LAI is 4, NO2 is 2 ppb, and one plot has 0.3 and
 * 0.03 cm/s.
 */
public final class World {
  public static final Grid CELLS =
      new Grid(Crs.ofCode(3310), Affine.northUp(0, 1000, 500, 500), 4, 2);

  /** The day flux of a full cell in ng N/m2/s, from 5.725 for 1 ppb at 1 cm/s. */
  public static final float FLUX = 5.725f * 2 * 0.3f * 4;

  public final Path dir;
  public final Path out;
  public final Path runFile;

  public World(Path dir) {
    this.dir = dir;
    out = dir.resolve("outputs/run");
    raster(
        "cover.tif",
        CELLS.refined(CELLS.window(), 5),
        MapFormat.ofClasses("synthetic"),
        i -> i % 20 < 7 ? 42 : i % 20 < 15 ? 71 : 0);
    field("lai.tif", "", i -> 4);
    field("no2.tif", "ppb", i -> 2);
    text("plots.csv", "plot,lat,lon,spcd,count\na,38.02,-119.99,1,2\na,38.02,-119.99,2,1\n");
    text("species.csv", "spcd,vd_day_cm_s,vd_night_cm_s\n1,0.2,0.02\n2,0.5,0.05\n");
    runFile =
        text(
            "run.toml",
            """
            [region]
            bounds = [0, 0, 2000, 1000]
            crs = "EPSG:3310"
            [lai]
            files = ["lai.tif"]
            [land_cover]
            files = ["cover.tif"]
            [no2]
            files = ["no2.tif"]
            [inventory]
            table = "plots.csv"
            [species]
            table = "species.csv"
            """);
  }

  public Path text(String name, String content) {
    return Folders.write(dir.resolve(name), content);
  }

  public Path field(String name, String unit, IntToDoubleFunction value) {
    return raster(name, CELLS, MapFormat.of("synthetic", unit), value);
  }

  public Path raster(String name, Grid grid, MapFormat format, IntToDoubleFunction value) {
    return Rasters.write(dir.resolve(name), grid, format, value);
  }

  /** Runs the landscape with some "section.key=value" changed; "--fresh" reuses nothing. */
  public Exit run(String... settings) {
    return Exit.of(
        (out, err) ->
            Summary.of(
                    MapRun.local(List.of(settings).contains("--fresh"), Workers.all(), err::accept)
                        .run(request(settings)))
                .forEach(out));
  }

  public Exit check(String... settings) {
    return Exit.of(
        (out, err) ->
            Check.run(
                request(settings), Workers.all(), out, warning -> err.accept(warning.line())));
  }

  private Request request(String... settings) {
    return Request.of(runFile)
        .withSettings(
            Stream.of(settings).filter(each -> !each.equals("--fresh")).toList(), "--set");
  }

  public static float[] read(Path file) {
    Band band = new MapFolder(file.getParent()).band(file.getFileName().toString());
    return band.values(band.grid().window());
  }

  public float[] map(String name) {
    return read(out.resolve(name + ".tif"));
  }

  /** Asserts the northern row of a map, to four digits. */
  public void assertRow(String name, double... expected) {
    float[] values = map(name);
    for (int i = 0; i < expected.length; i++) {
      if (Double.isNaN(expected[i])) {
        assertThat(values[i]).as(name + " " + i).isNaN();
      } else {
        assertThat((double) values[i])
            .as(name + " " + i)
            .isCloseTo(expected[i], within(2e-4 * Math.abs(expected[i])));
      }
    }
  }

  /** Explains the cell at a longitude and latitude. */
  public Json explain(double[] place) {
    return Json.parse(Explainer.of(out, place[1], place[0]).toJson().compact(), "explain");
  }

  public Json record() {
    return Json.parse(Text.read(out.resolve("run.json"), 1), "run.json");
  }
}
