package org.leafsink.pipeline.results.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.jobs.Typeset;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.picture.Svg;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.MapFormat;

/** The folder of figures: each as PNG and as SVG, and one file with their captions. */
public final class Figures {
  /** The name of the figure of flux and lifetime, by day and by night. */
  static final String FOUR_PANELS = "flux_and_lifetime";

  private static final String CAPTIONS = "figures/captions.txt";
  private final String title;
  private final Furniture furniture;
  private final String noForest;
  private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
  private final Svg.Images images = new Svg.Images();
  private final List<String> captions = new ArrayList<>();

  Figures(String title, Furniture furniture, String noForest) {
    this.title = title;
    this.furniture = furniture;
    this.noForest = noForest;
  }

  /** Returns the files that the figures of some maps take. */
  public static List<String> names(List<Layer> maps) {
    return Stream.concat(
            maps.stream().flatMap(map -> filesOf(map.name()).stream()), Stream.of(CAPTIONS))
        .toList();
  }

  static List<String> filesOf(String name) {
    return List.of("figures/" + name + ".png", "figures/" + name + ".svg");
  }

  /** Writes a figure of each map of the change from run A to run B. */
  public static void writeChanges(
      List<MapView> views, RunRecord a, RunRecord b, OutputFolder folder, Workers workers)
      throws IOException {
    // The role decides which cells are sampled, and they must be the same in both.
    Layer alike =
        new Layer(
            Maps.STATUS.path(), Maps.STATUS.format(), Layer.Role.CHANGE, Maps.STATUS.colours());
    MapView status = MapView.of(new MapFolder(a.dir()), List.of(alike), workers).get(0);
    Figures figures =
        new Figures(
            a.title().equals(b.title()) ? a.title() : "A: " + a.title() + "; B: " + b.title(),
            Furniture.read(a.dir(), status.grid()),
            "no forest in A");
    List<String> first = Caveat.texts(a.caveats());
    List<String> second = Caveat.texts(b.caveats());
    List<String> notes =
        Stream.concat(
                Stream.of("A is the run " + a.name() + ", and B is the run " + b.name() + ".")
                    .filter(unused -> !a.name().equals(b.name())),
                Stream.concat(first.stream(), second.stream())
                    .distinct()
                    .map(
                        text ->
                            (!second.contains(text) ? "A: " : first.contains(text) ? "" : "B: ")
                                + text))
            .toList();
    workers.map(views, view -> Panel.of(view, status)).forEach(panel -> figures.add(panel, notes));
    figures.write(folder, workers);
  }

  void add(Panel panel, List<String> caveats) {
    String what = Typeset.of(panel.view().title()).replace("B - A", "B − A");
    add(panel.view().layer().name(), what, what + unit(panel), List.of(List.of(panel)), caveats);
  }

  /** Adds the flux by day and by night above the lifetime by day and by night. */
  void addFourPanels(List<Panel> panels, String label, List<String> caveats) {
    List<String> headings =
        List.of("(a) Flux, day", "(b) Flux, night", "(c) Lifetime, day", "(d) Lifetime, night");
    List<Panel> headed =
        IntStream.range(0, 4).mapToObj(i -> panels.get(i).headed(headings.get(i))).toList();
    String what =
        MapFormat.of("NO₂ flux into the forest, and NO₂ lifetime against that uptake", "")
            .labelled(label)
            .description();
    add(
        FOUR_PANELS,
        what,
        what
            + ": flux"
            + unit(panels.get(0))
            + " by (a) day and (b) night, and lifetime"
            + unit(panels.get(2))
            + " by (c) day and (d) night",
        List.of(headed.subList(0, 2), headed.subList(2, 4)),
        caveats);
  }

  private static String unit(Panel panel) {
    return panel.view().unit().isEmpty() ? "" : " (" + Typeset.of(panel.view().unit()) + ")";
  }

  private void add(
      String name,
      String subtitle,
      String described,
      List<List<Panel>> rows,
      List<String> caveats) {
    Figure figure = new Figure(title, subtitle, rows, furniture, noForest);
    files.put(filesOf(name).get(0), figure::png);
    files.put(filesOf(name).get(1), () -> figure.svg(images));
    List<Panel> panels = rows.stream().flatMap(List::stream).toList();
    int step = panels.get(0).view().step();
    List<String> sentences =
        new ArrayList<>(List.of(title.replaceFirst("(?<![.!?])$", "."), described + "."));
    sentences.add(
        "Cells are "
            + Numbers.digits(furniture.cellKm(), 4)
            + " km wide"
            + (step > 1 ? ", and one in " + step + " is drawn in each direction." : "."));
    for (List<Panel> row : rows) {
      if (row.get(0).view().scale().logarithmic()) {
        sentences.add(
            (rows.size() == 1
                    ? "The colour scale"
                    : row.equals(rows.get(0)) ? "The scale of flux" : "The scale of lifetime")
                + " is logarithmic.");
      }
    }
    if (panels.stream()
        .anyMatch(panel -> panel.hasValuesAboveScale() || panel.hasValuesBelowScale())) {
      sentences.add("Values beyond a pointed end of a colour bar take that end's colour.");
    }
    sentences.add("Light grey marks " + noForest + ", and darker grey marks no value.");
    caveats.stream().map(Typeset::of).forEach(sentences::add);
    captions.add(name + "\n" + String.join(" ", sentences) + "\n");
  }

  void write(OutputFolder folder, Workers workers) throws IOException {
    workers.runAll(
        files.entrySet().stream()
            .<Workers.FileTask>map(
                file ->
                    () -> {
                      try (OutputStream out = folder.create(file.getKey())) {
                        out.write(file.getValue().get());
                      }
                    })
            .toList());
    folder.write(CAPTIONS, String.join("\n", captions));
  }
}
