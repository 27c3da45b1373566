package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** The states' plots and trees, and the list of species, from the Forest Service's DataMart. */
record FiaTables(Order order, List<String> states) implements Product {
  private static final long MOST_BYTES = 8L << 30;

  FiaTables(Order order) {
    this(order, order.place().statesOfPlots());
  }

  /** A table, the names under which DataMart may have it, and a column that it must hold. */
  record Table(String name, List<String> files, String column) {
    String pattern() {
      return "fia/{" + String.join(",", files) + "}";
    }
  }

  /**
   * Names tables in a run file. One pattern for all would pass over a CSV that lies beside a zip.
   */
  static String setting(List<Table> tables) {
    String patterns =
        tables.stream().map(table -> '"' + table.pattern() + '"').collect(Collectors.joining(", "));
    return tables.size() == 1 ? patterns : "[" + patterns + "]";
  }

  /** A zip comes first, as it is smaller and holds a checksum. */
  private List<Table> ofStates(String kind, String column) {
    return states.stream()
        .map(code -> code + "_" + kind)
        .map(name -> new Table(name, List.of(name + ".zip", name + ".csv"), column))
        .toList();
  }

  List<Table> plots() {
    return ofStates("PLOT", "INVYR");
  }

  List<Table> trees() {
    return ofStates("TREE", "PLT_CN");
  }

  Table species() {
    return new Table("REF_SPECIES", List.of("REF_SPECIES.csv", "FIADB_REFERENCE.zip"), "SPCD");
  }

  private Stream<Table> tables() {
    return Stream.of(plots(), trees(), List.of(species())).flatMap(List::stream);
  }

  @Override
  public Order.Input input() {
    return Order.Input.FIA;
  }

  @Override
  public List<String> plan() {
    return Stream.concat(
            Stream.of("Forest Inventory and Analysis tables, from " + order.services().fia()),
            tables().map(table -> table.name + ": " + String.join(", or else ", table.files)))
        .toList();
  }

  @Override
  public String pattern() {
    return trees().get(0).pattern();
  }

  @Override
  public String credit() {
    return "Plots: USDA Forest Service, Forest Inventory and Analysis database, from FIA DataMart.";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    return tables()
        .map(table -> table.files.stream().map(name -> remote(table, name)).toList())
        .toList();
  }

  private RemoteFile remote(Table table, String name) {
    return new RemoteFile(
        URI.create(order.services().fia() + "/" + name),
        order.dir().resolve("fia").resolve(name),
        MOST_BYTES,
        file -> check(file, table));
  }

  /** Reading to the end checks a zip's checksum, and finds a row that is cut short. */
  private static void check(Path file, Table table) {
    try (Scratch scratch = new Scratch();
        TableReader rows =
            new TableReader(
                TableSource.in(file, Pattern.compile("(?i)" + table.name), scratch).get(0),
                List.of(table.column))) {
      rows.forEachRow(() -> {});
    }
  }
}
