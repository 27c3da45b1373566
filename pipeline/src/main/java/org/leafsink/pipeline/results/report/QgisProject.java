package org.leafsink.pipeline.results.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.Templates;
import org.leafsink.jobs.Typeset;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.FinishedRun;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.OutlineGeoJson;
import org.leafsink.pipeline.results.Output;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.text.Json;
import org.leafsink.text.Markup;
import org.leafsink.text.Numbers;

/** A QGIS project of all maps in groups, with places and a print layout, by relative paths. */
public final class QgisProject implements Output.OneText {
  private static final String NAME = "maps.qgs";
  private static final String MONTHS = "Months";

  /** A comparison's copy of the statuses of run A. */
  private static final String STATUS_OF_A = "status_a.tif";

  /** How many letters fit on a line of the layout's legend. */
  private static final int LEGEND_LETTERS = 32;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String text(FinishedRun run) {
    List<MapView> views =
        run.views().stream()
            .sorted(
                Comparator.comparing((MapView each) -> !each.layer().is(Maps.depositionTotal("")))
                    .thenComparing(
                        each ->
                            Stream.of(
                                    Layer.Role.PERIOD,
                                    Layer.Role.RESULT,
                                    Layer.Role.SPECIES,
                                    Layer.Role.MONTH)
                                .takeWhile(role -> role != each.layer().role())
                                .count()))
            .map(view -> view.in(run.record()))
            .toList();
    Layer shown =
        run.record().totals().deposited().isPresent()
            ? Maps.depositionTotal("")
            : Maps.flux(TimeOfDay.DAY, FluxUnit.NG_N);
    return project(
        run.record().title(),
        run.label(),
        views,
        shown,
        Json.object(
            "plots",
            true,
            "outline",
            true,
            "zones",
            !run.totals().zones().all().isEmpty(),
            "ground",
            Maps.STATUS.path()));
  }

  /** Returns the names of a comparison's project and of the files that it takes from run A. */
  public static List<String> comparisonNames(RunRecord a) {
    return Stream.concat(outlines(a).stream(), Stream.of(STATUS_OF_A, NAME)).toList();
  }

  private static List<String> outlines(RunRecord run) {
    return Stream.of(OutlineGeoJson.REGION, OutlineGeoJson.ZONES)
        .filter(name -> Files.isRegularFile(run.dir().resolve(name)))
        .toList();
  }

  /** Writes the project of a comparison's maps, and copies what it needs from run A. */
  public static void writeComparison(
      RunRecord a, RunRecord b, String label, List<MapView> views, OutputFolder folder)
      throws IOException {
    List<String> outlines = outlines(a);
    for (String name : outlines) {
      copy(a.dir().resolve(name), name, folder);
    }
    copy(a.dir().resolve(Maps.STATUS.path()), STATUS_OF_A, folder);
    List<MapView> sorted =
        views.stream()
            .sorted(
                Comparator.comparing(
                    view -> !view.layer().name().startsWith(Maps.depositionTotal("").name())))
            .toList();
    String title =
        a.title().equals(b.title())
            ? a.title() + ": from A (" + folderName(a) + ") to B (" + folderName(b) + ")"
            : "From A (" + a.title() + ") to B (" + b.title() + ")";
    folder.write(
        NAME,
        project(
            title,
            label,
            sorted,
            sorted.get(0).layer(),
            Json.object(
                "plots",
                false,
                "outline",
                outlines.contains(OutlineGeoJson.REGION),
                "zones",
                outlines.contains(OutlineGeoJson.ZONES),
                "ground",
                STATUS_OF_A)));
  }

  private static String folderName(RunRecord run) {
    return String.valueOf(run.dir().toAbsolutePath().normalize().getFileName());
  }

  private static void copy(Path file, String name, OutputFolder folder) throws IOException {
    try (OutputStream out = folder.create(name)) {
      Files.copy(file, out);
    }
  }

  private static String project(
      String title, String label, List<MapView> views, Layer shown, Map<String, Object> places) {
    Grid grid = views.get(0).grid();
    Map<String, List<Map<String, Object>>> groups = new LinkedHashMap<>();
    for (MapView view : views) {
      String group =
          switch (view.layer().role()) {
            case RESULT -> "Results";
            case PERIOD -> "Period";
            case MONTH -> MONTHS;
            case SPECIES -> "Species";
            case ERROR -> "Uncertainty";
            case CHANGE -> "Changes";
            default -> "Layers";
          };
      groups
          .computeIfAbsent(group, unused -> new ArrayList<>())
          .add(entry(view, view.layer().is(shown)));
    }
    Affine affine = grid.affine();
    double west = affine.x0();
    double east = west + grid.cols() * affine.xPerCol();
    double north = affine.y0();
    double south = north + grid.rows() * affine.yPerRow();
    Map<String, Object> values = new LinkedHashMap<>(places);
    values.putAll(extent(west, south, east, north));
    values.putAll(
        Json.object(
            "title",
            label.isEmpty() ? title : title + " (" + label + ")",
            "wkt",
            grid.crs().wkt(),
            "degrees",
            Crs.ofCode(4269).wkt(),
            "authid",
            grid.crs().epsg() > 0 ? grid.crs().toString() : "",
            "groundRenderer",
            QgisStyles.greys(),
            "layout",
            layout(title, label, grid),
            "groups",
            groups.entrySet().stream()
                .map(
                    group ->
                        Json.object(
                            "group",
                            group.getKey(),
                            "expanded",
                            group.getKey().equals(MONTHS) ? 0 : 1,
                            "maps",
                            group.getValue()))
                .toList()));
    return Templates.fill(QgisProject.class, "project.mustache", values);
  }

  private static Map<String, Object> entry(MapView view, boolean shown) {
    String name = Typeset.of(view.title());
    String wrapped = name.replaceAll("(.{1," + LEGEND_LETTERS + "})(?: +|$)", "$1\n").strip();
    // Row 0 of a legend is the band's name, which would repeat the title.
    String rows =
        IntStream.rangeClosed(1, QgisStyles.legendRows(view))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(","));
    return Json.object(
        "id",
        "map_" + view.layer().pathEnding("").replace('/', '_'),
        "name",
        name,
        "wrapped",
        Markup.escape(wrapped).replace("\n", "&#10;"),
        "rows",
        rows,
        "path",
        view.layer().path(),
        "renderer",
        QgisStyles.renderer(view),
        "shown",
        shown);
  }

  private static Map<String, Object> extent(double west, double south, double east, double north) {
    return Json.object(
        "xmin",
        Numbers.exact(west),
        "ymin",
        Numbers.exact(south),
        "xmax",
        Numbers.exact(east),
        "ymax",
        Numbers.exact(north));
  }

  /** Lays out a page that fits the grid's shape and is no larger than A4. Lengths are in mm. */
  private static String layout(String title, String label, Grid grid) {
    double cellsPerMm = 1.04 * Math.max(grid.cols() / 200.0, grid.rows() / 162.0);
    int width = (int) Math.max(110, Math.min(200, Math.round(1.04 * grid.cols() / cellsPerMm)));
    int height = (int) Math.max(110, Math.min(162, Math.round(1.04 * grid.rows() / cellsPerMm)));
    Affine affine = grid.affine();
    double x = affine.x0() + grid.cols() * affine.xPerCol() / 2;
    double y = affine.y0() + grid.rows() * affine.yPerRow() / 2;
    double half = cellsPerMm * affine.xPerCol() / 2;
    Map<String, Object> values =
        new LinkedHashMap<>(
            extent(x - width * half, y - height * half, x + width * half, y + height * half));
    values.putAll(
        Json.object(
            "title",
            title,
            "label",
            label,
            "width",
            width,
            "height",
            height,
            "pageWidth",
            width + 97,
            "pageHeight",
            height + 48,
            "titleWidth",
            width + 77,
            "legendX",
            width + 16,
            "barY",
            height + 29,
            "arrowX",
            width - 2,
            "segmentKm",
            Numbers.digits(
                Numbers.roundStep(30 * cellsPerMm * grid.cellSizeM() / 1000, false), 3)));
    return Templates.fill(QgisProject.class, "layout.mustache", values);
  }
}
