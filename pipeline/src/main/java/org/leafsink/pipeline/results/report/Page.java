package org.leafsink.pipeline.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.Chart;
import org.leafsink.jobs.Templates;
import org.leafsink.jobs.Tornado;
import org.leafsink.jobs.Typeset;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.picture.PackedValues;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.results.Distribution;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.Sample;
import org.leafsink.pipeline.results.Scale;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/**
 * A page of notes, tables and maps, in one file that needs no network. Names and units are typeset
 * in all but its titles, its label and the cells of its tables, which may be the user's words.
 */
public final class Page {

  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/leaflet.";
  private static final int BARS = 40;

  /** The share of a value within which a distribution cannot tell others from it. */
  private static final double COUNTED_WITHIN = 1.0 / 128;

  private final String label;
  private final Map<String, Object> page;
  private final List<Map<String, Object>> sections = new ArrayList<>();
  private final List<Map<String, Object>> headlines = new ArrayList<>();
  private final List<MapView> views = new ArrayList<>();

  /** Starts a page; a {@code label} such as "synthetic" gets a banner. */
  public Page(String title, String label) {
    this.label = label;
    page =
        Json.object(
            "title",
            title,
            "subtitle",
            "",
            "label",
            label,
            "sections",
            sections,
            "headlines",
            headlines,
            "version",
            Version.NUMBER);
  }

  /** Adds a line under the title. */
  public void subtitle(String text) {
    page.put("subtitle", text);
  }

  /** Typesets a text, except for the user's label and what it quotes. */
  private String typeset(String text) {
    Matcher kept =
        Pattern.compile("\"[^\"]*\"" + (label.isEmpty() ? "" : "|" + Pattern.quote(label)))
            .matcher(text);
    StringBuilder set = new StringBuilder();
    int from = 0;
    while (kept.find()) {
      set.append(Typeset.of(text.substring(from, kept.start()))).append(kept.group());
      from = kept.end();
    }
    return set.append(Typeset.of(text.substring(from))).toString();
  }

  /** Adds a large number at the top. */
  public void headline(String name, String value, String detail) {
    headlines.add(
        Json.object("name", typeset(name), "value", typeset(value), "detail", typeset(detail)));
  }

  /** Starts a section with some paragraphs, and some cautions that stand out. */
  public Page section(String heading, List<String> paragraphs, List<String> cautions) {
    return verbatim(
        heading,
        paragraphs.stream().map(this::typeset).toList(),
        cautions.stream().map(this::typeset).toList());
  }

  /** Starts a section whose text names keys and variables, and so is not typeset. */
  Page verbatim(String heading, List<String> paragraphs, List<String> cautions) {
    sections.add(
        Json.object(
            "heading",
            heading,
            "anchor",
            heading.toLowerCase(Locale.ROOT).replace(' ', '-'),
            "paragraphs",
            paragraphs,
            "cautions",
            cautions,
            "cards",
            List.of(),
            "charts",
            List.of(),
            "series",
            false,
            "table",
            false));
    return this;
  }

  /** Gives the last section a table. Numbers are rounded and set to the right. */
  public void table(List<String> header, List<? extends List<?>> rows) {
    sections
        .get(sections.size() - 1)
        .put("table", rows.isEmpty() ? false : PageTable.of(header, rows));
  }

  /**
   * Gives the last section a table that starts with the largest value of a column, after {@code
   * fixed} rows that stay first however it is sorted.
   */
  public void rankedTable(
      List<String> header, List<? extends List<?>> rows, int column, int fixed) {
    sections
        .get(sections.size() - 1)
        .put("table", rows.isEmpty() ? false : PageTable.ranked(header, rows, column, fixed));
  }

  /** Gives the last section some maps. */
  public void maps(List<MapView> maps) {
    sections.get(sections.size() - 1).put("cards", maps.stream().map(this::card).toList());
  }

  /** Gives the last section some tornado charts. */
  public void tornadoes(List<Tornado> charts) {
    sections.get(sections.size() - 1).put("charts", charts.stream().map(Tornado::svg).toList());
  }

  /** Returns the whole text of a page that has no maps. */
  public String withoutMaps() {
    page.putAll(
        Json.object(
            "style",
            Text.resource(Page.class, "page.css"),
            "data",
            "",
            "script",
            Text.resource(Page.class, "page.js")));
    return Templates.fill(Page.class, "page.mustache", page) + "</body>\n</html>\n";
  }

  /** Gives the last section some charts, after its maps. */
  public void charts(List<Chart> charts, String label) {
    sections
        .get(sections.size() - 1)
        .put("charts", charts.stream().map(chart -> Chart.svg(List.of(chart), label)).toList());
  }

  /** Gives the last section small pictures of maps that share a scale, each under its name. */
  void series(List<MapView> maps, List<String> names) {
    List<Map<String, Object>> cards = maps.stream().map(this::card).toList();
    IntStream.range(0, cards.size()).forEach(i -> cards.get(i).put("name", names.get(i)));
    Map<String, Object> key = new LinkedHashMap<>(cards.get(0));
    key.put("ticks", ticks(maps));
    sections.get(sections.size() - 1).put("series", Json.object("pictures", cards, "key", key));
  }

  /** Returns whether a map is on the page already. */
  boolean shows(Layer map) {
    return views.stream().anyMatch(view -> view.layer().is(map));
  }

  private Map<String, Object> card(MapView view) {
    views.add(view);
    Scale scale = view.scale();
    Distribution values = view.distribution();
    double[] counts = new double[BARS];
    double below = view.hidesZero() ? values.countNotPositive() - values.countBelow(0) : 0;
    for (int i = 0; i < BARS; i++) {
      double upTo =
          i == BARS - 1 ? values.count() : values.countBelow(scale.value((i + 1.0) / BARS));
      counts[i] = Math.max(0, upTo - below);
      below = upTo;
    }
    double most = Math.max(1, Arrays.stream(counts).max().orElseThrow());

    return Json.object(
        "index",
        views.size() - 1,
        "name",
        typeset(view.title()),
        "unit",
        Typeset.of(view.unit()),
        "continuous",
        view.classes().isEmpty(),
        "scale",
        (scale.logarithmic() ? "Logarithmic scale" : "Linear scale")
            + "; bars count cells."
            + (view.step() > 1
                ? " One cell in each " + view.step() + " × " + view.step() + " is drawn."
                : ""),
        "classes",
        view.classes().stream()
            .filter(each -> !each.colour().isEmpty())
            .map(each -> Json.object("name", Typeset.of(each.name()), "colour", each.colour()))
            .toList(),
        "bars",
        IntStream.range(0, BARS)
            .mapToObj(
                i ->
                    Json.object(
                        "colour",
                        scale.ramp().hex((i + 0.5) / BARS),
                        "height",
                        Numbers.digits(100 * counts[i] / most, 3)))
            .toList(),
        "ticks",
        ticks(List.of(view)));
  }

  /** Labels the scale that some maps share, and marks an end that has values beyond it. */
  private static List<Map<String, Object>> ticks(List<MapView> maps) {
    Scale scale = maps.get(0).scale();
    double least = scale.min() - Math.abs(scale.min()) * COUNTED_WITHIN;
    double most = Math.nextUp((float) (scale.max() + Math.abs(scale.max()) * COUNTED_WITHIN));
    boolean lower =
        maps.stream()
            .anyMatch(
                map ->
                    map.distribution().countBelow(least)
                        > (map.hidesZero() && least > 0
                            ? map.distribution().countNotPositive()
                            : 0));
    boolean higher =
        maps.stream()
            .anyMatch(map -> map.distribution().countBelow(most) < map.distribution().count());
    List<Double> ticks = scale.ticks();
    int last = ticks.size() - 1;
    return IntStream.rangeClosed(0, last)
        .filter(i -> last < 8 || i == last || (i % 3 == 0 && i < last - 1))
        .mapToObj(
            i ->
                Json.object(
                    "left",
                    Numbers.digits(100 * scale.position(ticks.get(i)), 3),
                    "text",
                    (i == 0 && lower ? "≤" : i == last && higher ? "≥" : "")
                        + Numbers.digits(ticks.get(i), 3)))
        .toList();
  }

  private static Map<String, Object> data(MapView view) {
    Scale scale = view.scale();
    return Json.object(
        "width",
        view.window().width(),
        "height",
        view.window().height(),
        "step",
        view.step(),
        "unit",
        Typeset.of(view.unit()),
        "hidesZero",
        view.hidesZero(),
        "status",
        view.layer().role() == Layer.Role.STATUS,
        "log",
        scale.logarithmic(),
        "min",
        scale.min(),
        "max",
        scale.max(),
        "colours",
        IntStream.range(0, 128).mapToObj(i -> scale.ramp().hex((i + 0.5) / 128)).toList(),
        "classes",
        view.classes().stream()
            .map(each -> Json.object("name", Typeset.of(each.name()), "colour", each.colour()))
            .toList());
  }

  /** Longitudes and latitudes on a lattice, between which the page interpolates its read-out. */
  private static List<Double> places(Grid grid) {
    double[] xy = new double[2 * 65 * 65];
    Arrays.setAll(
        xy,
        i ->
            i % 2 == 0
                ? i / 2 % 65 * (grid.cols() / 64.0)
                : Math.floorDiv(i, 130) * (grid.rows() / 64.0));
    grid.toLonLat(xy);
    return Arrays.stream(xy).map(degrees -> Math.rint(degrees * 1e5) / 1e5).boxed().toList();
  }

  /** Writes the page among a folder's results, with a run's outline and zones. */
  public void write(Furniture furniture, OutputFolder folder, Workers workers) throws IOException {
    Grid grid = views.get(0).grid();
    String data =
        new Json(
                Json.object(
                    "cols",
                    grid.cols(),
                    "rows",
                    grid.rows(),
                    "places",
                    places(grid),
                    "lines",
                    PageLines.of(furniture, grid),
                    "maps",
                    views.stream().map(Page::data).toList()))
            .compact();
    page.putAll(
        Json.object(
            "data",
            data.replace("<", "\\u003c"),
            "style",
            Text.resource(Page.class, LEAFLET + "css") + Text.resource(Page.class, "page.css"),
            "leaflet",
            Text.resource(Page.class, LEAFLET + "js").replaceFirst("//# sourceMappingURL.*", ""),
            "script",
            Text.resource(Page.class, "page.js")));
    // The values are megabytes of Base64, which need no escaping and so bypass the template.
    List<List<byte[]>> packed = workers.map(views, view -> packed(view.sample()));
    try (OutputStream out = folder.create(RunRecord.REPORT)) {
      out.write(Templates.fill(Page.class, "page.mustache", page).getBytes(UTF_8));
      for (List<byte[]> planes : packed) {
        String before = "<script type=\"text/plain\" class=\"values\">";
        for (byte[] plane : planes) {
          out.write(before.getBytes(UTF_8));
          out.write(plane);
          before = " ";
        }
        out.write("</script>\n".getBytes(UTF_8));
      }
      out.write("</body>\n</html>\n".getBytes(UTF_8));
    }
  }

  private static List<byte[]> packed(Sample sample) {
    PackedValues packed = new PackedValues(sample.window().size());
    sample.forEachRun(
        sample::hasValues,
        (part, from, to, count) -> packed.set(sample.values(part), from, to, count));
    return packed.streams();
  }
}
