package org.leafsink.fetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.text.Text;

/** The run file that goes with what was fetched. It never replaces a file. */
record FetchedRun(
    Order order, FiaTables fia, Product nlcd, Product lai, Product no2, Optional<Product> weather) {
  private static final String NO_WEATHER =
      """
      [weather]                           # The run needs hourly weather: fill in one of these lines.
      # files = ["era5/*.nc"]             # grids, such as ERA5, ERA5-Land or MERRA-2
      # stations = ["tmy3/*.csv"]         # tables, such as TMY3, NSRDB or Open-Meteo
      """;

  /** The eastern species' values serve the states that reach east of this longitude. */
  private static final double EASTERN_FROM_DEG = -100;

  private String speciesTables() {
    boolean eastern =
        order.place().state().geometry().getEnvelopeInternal().getMaxX() > EASTERN_FROM_DEG;
    return eastern ? "[\"built-in\", \"eastern\", \"generic\"]" : "[\"built-in\", \"generic\"]";
  }

  /** Returns whether the user has yet to name the weather. */
  boolean lacksWeather() {
    return order.isPeriod() && weather.isEmpty();
  }

  private String dates() {
    return "start = " + order.span().first() + "\nend = " + order.span().last() + "\n";
  }

  private static String deposition(String scheme) {
    return "\n[deposition]\n"
        + scheme
        + """
        shading = true                      # nearer to flux towers; the study's choice is false
        # soil_capacity_mm = 150            # example; with emberson, a [period] and rain, the soil dries
        """;
  }

  private String period() {
    return "\n[period]                            # UTC dates, both included\n"
        + dates()
        + deposition("scheme = \"emberson\"\n")
        + "\n"
        + weather
            .map(
                product ->
                    (product instanceof OpenMeteo
                            ? "[weather]                           # Open-Meteo\nstations = [\""
                            : "[weather]                           # NLDAS-2\nfiles = [\"")
                        + product.pattern()
                        + "\"]\n")
            .orElse(NO_WEATHER);
  }

  private String text() {
    return """
    # %s in %s, as leafsink fetch wrote it. docs/run-file.md lists the other keys.

    [region]
    %s
    %s
    [lai]                               # %s
    files = ["%s"]

    [land_cover]
    files = ["%s"]
    forest_classes = [41, 42, 43]       # add 90 to count woody wetlands, such as swamp forest

    [no2]
    files = ["%s"]
    %s
    [inventory]                         # each plot's latest visit
    plots = %s
    trees = %s

    [species]
    names = "%s"
    table = %s  # most species have generic values: see docs/another-state.md
    """
            .formatted(
                order.place().title(),
                order.span(),
                order.place().settings(),
                order.isPeriod() ? period() : deposition(""),
                order.isPeriod()
                    ? "each month's mean"
                    : "the month's greatest; the study took the year's",
                lai.pattern(),
                nlcd.pattern(),
                no2.pattern(),
                no2.settings() + (order.isPeriod() ? "" : dates()),
                FiaTables.setting(fia.plots()),
                FiaTables.setting(fia.trees()),
                fia.species().pattern(),
                speciesTables())
        + credits()
        + new EpaMonitors(order).section();
  }

  /** Returns the inputs that the run needs. */
  List<Product> products() {
    return Stream.concat(Stream.of(fia, nlcd, lai, no2), weather.stream()).toList();
  }

  private String credits() {
    return Stream.concat(
            products().stream(),
            Stream.of(new EpaMonitors(order)).filter(monitors -> !monitors.section().isEmpty()))
        .map(product -> "  \"" + product.credit() + "\",\n")
        .collect(
            Collectors.joining(
                "",
                "\n"
                    + "[output]\n"
                    + "credits = [                         # the report and run.json repeat"
                    + " these\n",
                "]\n"));
  }

  /** Writes the run file unless it is there, and returns it. */
  Path write(OutputFolder folder, Progress progress) throws IOException {
    String stem = "run-" + order.place().code() + "-" + order.span();
    String name =
        Stream.concat(
                Stream.of("run.toml", stem + ".toml"),
                Stream.iterate(2, n -> n + 1).map(n -> stem + "-" + n + ".toml"))
            .filter(this::isFreeOrSame)
            .findFirst()
            .orElseThrow();
    if (!name.equals("run.toml")) {
      progress.say("note: run.toml holds other settings, and is left as it is.");
    }
    if (!Files.exists(order.dir().resolve(name))) {
      folder.write(name, text());
      folder.commit(List.of(name), List.of());
    }
    return order.dir().resolve(name);
  }

  private boolean isFreeOrSame(String name) {
    Path file = order.dir().resolve(name);
    return !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        || new Problems().attempt(() -> Text.read(file, 1)).equals(Optional.of(text()));
  }
}
